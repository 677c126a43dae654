library_tests += ['levels/levels.c']
