core_sources += files('pol-ship.c')
