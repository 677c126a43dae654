library_tests += ['source/builtins.c', 'source/files.c', 'source/tiff.c']
