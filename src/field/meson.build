core_sources += files(
  'pol-average.c',
  'pol-dataset.c',
  'pol-gaps.c',
  'pol-layer.c',
  'pol-placement.c',
  'pol-pyramid.c',
  'pol-sea.c',
  'pol-stack.c',
  'pol-synthetic-ice.c',
  'pol-thickness.c',
)
core_sources += files(
  'pol-areas.c',
  'pol-coast-trace.c',
  'pol-coast.c',
  'pol-egg.c',
  'pol-outline.c',
  'pol-relief.c',
  'pol-shore-builder.c',
  'pol-shoreline.c',
)
