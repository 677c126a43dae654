program_sources += files('design.c', 'measure.c')
