library_sources += files(
    'cabac.c',
    'macroblock.c',
    'macroblock_type.c',
    'motion.c',
    'residual.c',
    'slice_data.c',
    'sources.c',
    'tables.c',
)
