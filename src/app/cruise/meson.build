app_sources += files(
  'pol-cruise-view.c',
  'pol-station-edits.c',
  'pol-station-grid.c',
)
