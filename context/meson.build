library_sources += files(
    'band_decode.c',
    'band_encode.c',
    'binarization.c',
    'cell_labels.c',
    'contexts.c',
    'design.c',
    'designers.c',
    'designers/raw.c',
    'key_index.c',
    'map.c',
    'map_reader.c',
    'neighbourhood.c',
    'rates.c',
    'tally.c',
    'template.c',
)
subdir('cluster')
