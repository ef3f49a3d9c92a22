core_sources += files(
  'pol-prices.c',
  'pol-study.c',
)
