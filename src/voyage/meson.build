core_sources += files('pol-request.c')
core_sources += files('pol-exercise.c')
