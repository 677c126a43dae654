library_tests += ['published/scheme.c']
