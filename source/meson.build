library_sources += files(
    'builtin.c',
    'formats.c',
    'gmf.c',
    'image.c',
    'leaves.c',
    'list.c',
    'load.c',
    'png.c',
    'pnm.c',
)
