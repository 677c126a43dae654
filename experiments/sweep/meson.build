program_sources += files(
    'bands.c',
    'held_out.c',
    'lists.c',
    'measure.c',
    'plots.c',
    'results.c',
    'settings.c',
    'sources.c',
    'sweep.c',
    'tables.c',
    'threads.c',
)
