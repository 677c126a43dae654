if import('fs').exists('../../context/contexts.c')
    library_tests += ['designers/cluster.c', 'designers/gla.c']
endif
