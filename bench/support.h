/* What the benchmark programs share. They stop at the first failure. */
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include <ctxlab/core.h>

_Noreturn void stop(const char *message);
void must(cx_status status, const cx_error *error);
void *zeroed(size_t count, size_t size);

/* The least wall time of one call, over at least 5 calls and half a second. */
double least_seconds(void (*work)(void *), void *job);

#endif
