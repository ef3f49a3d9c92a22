core_sources += files(
  'pol-edit.c',
  'pol-grid.c',
  'pol-mesh-optimal.c',
  'pol-newton.c',
  'pol-pilot.c',
  'pol-polish.c',
  'pol-search.c',
  'pol-smooth.c',
  'pol-thin.c',
)
