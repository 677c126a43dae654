library_sources += files(
    '../designers/gla.c',
    'lloyd.c',
    'nearest.c',
    'partition.c',
    'points.c',
    'search.c',
    'split.c',
)
