library_sources += files('loading.c', 'quantize.c', 'quantizer.c', 'range.c')
