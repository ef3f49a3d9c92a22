core_sources += files(
  'pol-departures.c',
  'pol-nsga.c',
  'pol-prices.c',
  'pol-replay.c',
  'pol-study.c',
  'pol-years.c',
)
