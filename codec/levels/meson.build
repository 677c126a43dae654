library_sources += files('levels.c', 'predictor.c')
