program_sources += files('rd.c')
