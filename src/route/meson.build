core_sources += files('pol-rates.c', 'pol-waters.c')
