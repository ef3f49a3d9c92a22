core_sources += files('pol-error.c', 'pol-parallel.c', 'pol-time.c')
