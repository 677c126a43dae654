library_sources += files('bytes.c', 'cpu.c', 'error.c', 'memory.c', 'plane.c')
