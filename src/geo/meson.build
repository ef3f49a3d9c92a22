core_sources += files(
  'pol-geodesic.c',
  'pol-mercator.c',
  'pol-notation.c',
  'pol-position-text.c',
  'pol-position.c',
  'pol-projection.c',
  'pol-rhumb.c',
)
