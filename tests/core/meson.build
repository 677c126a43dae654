library_tests += ['core/basics.c', 'core/environment.c', 'core/files.c']
