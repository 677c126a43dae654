library_sources += files(
    '../designers/gla.c',
    '../designers/lloyd.c',
    '../designers/exchange.c',
    '../designers/counts.c',
    'lloyd.c',
    'nearest.c',
    'partition.c',
    'points.c',
    'search.c',
    'split.c',
)
