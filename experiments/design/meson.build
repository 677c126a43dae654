program_sources += files('design.c')
