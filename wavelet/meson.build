library_sources += files(
    'cdf97.c',
    'filter.c',
    'forward.c',
    'inverse.c',
    'kernels.c',
    'lifting.c',
    'subbands.c',
)
