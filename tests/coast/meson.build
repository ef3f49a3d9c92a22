test_programs += {
  'coast': [files('test-coast.c'), [builtin_dep]],
  'projection': [files('test-projection.c'), [core_dep]],
}
