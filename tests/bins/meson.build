library_tests += ['bins/study.c']
