program_sources += files('console.c', 'heap.c', 'options.c', 'progress.c')
