test_programs += {
  'lesson': [files('test-lesson.c'), [world_dep, series_dep]],
  'lesson-window': [files('test-lesson-window.c', '../app/screen.c'), [app_dep, world_dep]],
}
