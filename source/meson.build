library_sources += files(
    'builtin.c',
    'formats.c',
    'gmf.c',
    'image.c',
    'jpeg.c',
    'leaves.c',
    'list.c',
    'load.c',
    'png.c',
    'pnm.c',
    'tiff.c',
    'tiff_input.c',
)
library_sources += files(
    'counts/columns.c',
    'counts/counts.c',
    'counts/encoding.c',
    'counts/grid.c',
    'counts/layout.c',
    'counts/number.c',
    'counts/totals.c',
)
