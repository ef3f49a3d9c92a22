core_sources += files(
  'pol-berth.c',
  'pol-exercise.c',
  'pol-groundwork.c',
  'pol-passage.c',
  'pol-planner.c',
  'pol-refusal.c',
  'pol-report.c',
  'pol-request.c',
  'pol-scout.c',
  'pol-section.c',
  'pol-survey.c',
  'pol-warnings.c',
)
