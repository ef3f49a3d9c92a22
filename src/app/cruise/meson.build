app_sources += files(
  'pol-station-edits.c',
  'pol-station-grid.c',
)
