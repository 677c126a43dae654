library_tests += ['mixing/coders.c']
