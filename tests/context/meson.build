library_tests += ['context/gather.c', 'context/rates.c', 'context/relatives.c', 'context/trained.c']
