program_sources += files('trace.c')
