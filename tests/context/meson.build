library_tests += ['context/gather.c', 'context/rates.c']
