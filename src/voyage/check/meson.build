core_sources += files(
  'pol-changes.c',
  'pol-charted.c',
  'pol-check.c',
  'pol-findings.c',
  'pol-overlays.c',
  'pol-survey.c',
  'pol-sweep.c',
)
