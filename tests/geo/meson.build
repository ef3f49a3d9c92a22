test_programs += {'position-text': [files('test-position-text.c'), [core_dep]]}
