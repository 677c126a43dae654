# Benchmarks are built only on request, by scripts/bench. They use the public API alone.
benchmark_programs = {
    'cpu-level': ['cpu_level.c'],
    'time-wavelet': ['time_wavelet.c', 'support.c'],
    'time-coder': ['time_coder.c', 'textbook_coder.c', 'support.c'],
    'write-pgm': ['write_pgm.c', 'support.c'],
}
foreach name, sources : benchmark_programs
    executable(name, sources, dependencies: ctxlab_dep, build_by_default: false)
endforeach
