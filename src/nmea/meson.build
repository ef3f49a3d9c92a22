core_sources += files(
  'pol-cross-track.c',
  'pol-nmea.c',
  'pol-receiver.c',
)
