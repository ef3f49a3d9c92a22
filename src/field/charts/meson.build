core_sources += files(
  'pol-enc.c',
  'pol-image.c',
  'pol-merge.c',
)
