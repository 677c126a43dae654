program_sources += files('train.c')
