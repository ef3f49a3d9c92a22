test_programs += {
  'base': [files('test-base.c'), [core_dep]],
  'geometry': [files('test-geometry.c'), [core_dep]],
  'position-text': [files('test-position-text.c'), [core_dep]],
}
