program_sources += files('decode.c', 'encode.c', 'files.c', 'pages.c', 'stats.c')
