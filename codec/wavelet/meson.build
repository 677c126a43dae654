library_sources += files('analysis.c', 'colour.c')
