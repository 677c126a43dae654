program_sources += files('encode.c', 'decode.c')
