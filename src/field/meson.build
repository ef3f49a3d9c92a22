core_sources += files(
  'pol-average.c',
  'pol-dataset.c',
  'pol-gaps.c',
  'pol-layer.c',
  'pol-placement.c',
  'pol-pyramid.c',
  'pol-sea.c',
  'pol-thickness.c',
)
