library_tests += ['binary/machinery.c', 'binary/designers.c']
