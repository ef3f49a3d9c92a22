test_programs += {
  'document': [files('test-document.c'), [app_dep]],
  'readout': [files('test-readout.c'), [app_dep]],
  'scheduler': [files('test-scheduler.c'), [app_dep]],
  'window': [files('test-window.c', 'screen.c'), [app_dep]],
}
