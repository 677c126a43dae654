program_sources += files(
    'bd_rate.c',
    'bd_tables.c',
    'curve.c',
    'imported.c',
    'mean_curves.c',
    'measure.c',
    'peers.c',
    'picture.c',
    'plan.c',
    'rd.c',
    'tables.c',
)
