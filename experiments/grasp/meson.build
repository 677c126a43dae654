program_sources += files('grasp.c')
