library_tests += ['source/builtins.c', 'source/files.c']
