library_tests += ['enhance/enhancer.c']
