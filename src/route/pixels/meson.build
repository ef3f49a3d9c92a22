core_sources += files(
  'pol-pixel-legs.c',
  'pol-pixel-line.c',
  'pol-pixel-map.c',
  'pol-pixel-search.c',
)
