library_tests += ['designers/cluster.c', 'designers/gla.c']
