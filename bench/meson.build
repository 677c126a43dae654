# Benchmarks are built only on request.
