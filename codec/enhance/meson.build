library_sources += files('enhancer.c')
