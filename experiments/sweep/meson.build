program_sources += files('sweep.c')
