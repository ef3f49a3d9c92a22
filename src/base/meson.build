core_sources += files(
  'pol-error.c',
  'pol-memory.c',
  'pol-parallel.c',
  'pol-time.c',
)
