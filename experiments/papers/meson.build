program_sources += files('reproduce.c')
