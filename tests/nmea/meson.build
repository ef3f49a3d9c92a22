test_programs += {
  'cross-track': [files('test-cross-track.c'), [core_dep]],
  'nmea': [files('test-nmea.c', 'talker.c'), [core_dep]],
}
