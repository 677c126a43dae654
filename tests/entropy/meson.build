library_tests += ['entropy/coder.c']
