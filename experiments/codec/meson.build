program_sources += files('decode.c', 'encode.c', 'files.c', 'stats.c')
