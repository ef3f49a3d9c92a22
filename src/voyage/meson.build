core_sources += files('pol-request.c')
