library_sources += files(
    'equal_cells.c',
    'lloyd_max.c',
    'loading.c',
    'quantize.c',
    'quantizer.c',
    'range.c',
    'step.c',
)
