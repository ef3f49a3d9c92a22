core_sources += files(
  'pol-barrier.c',
  'pol-beside.c',
  'pol-closure.c',
  'pol-corridor.c',
  'pol-crossing.c',
  'pol-fairway.c',
  'pol-lanes.c',
  'pol-leg.c',
  'pol-margin.c',
  'pol-rating.c',
  'pol-trace.c',
  'pol-waters.c',
)
subdir('pixels')
subdir('static')
subdir('timed')
