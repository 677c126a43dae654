program_sources += files('inspect.c')
