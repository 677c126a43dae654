library_sources += files('apply.c', 'fallback.c', 'load.c', 'save.c')
