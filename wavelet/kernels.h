/* The transform's inner loops. The plain C versions are the definition: any other must give the
 * same bits. Pointers need no alignment, a count may be 0, and no output overlaps an input. */
#ifndef CX_WAVELET_KERNELS_H
#define CX_WAVELET_KERNELS_H

#include "core/memory.h"

typedef struct cx_wavelet_kernels {
    /* Deals `count` samples into even and odd positions; `merge` undoes it. */
    void (*split)(float *even, float *odd, const float *row, size_t count);
    void (*merge)(float *row, const float *even, const float *odd, size_t count);
    /* target += weight * (before + after) */
    void (*lift)(float *target, const float *before, const float *after, float weight,
                 size_t count);
    /* Two steps down four rows: lifts rows[1] from its neighbours, and then rows[2] from its. */
    void (*lift_twice)(float *const rows[4], const float weights[2], size_t count);
    /* target = gain * source */
    void (*scale)(float *target, const float *source, float gain, size_t count);
    /* The same, for a target that will not be read soon: it may bypass the cache. */
    void (*scale_out)(float *target, const float *source, float gain, size_t count);
} cx_wavelet_kernels;

/* How many of `count` samples lie before the first start of a cache line. */
static inline size_t cx_samples_before_line(const float *samples, size_t count) {
    const size_t lead = (0 - (uintptr_t)samples) % CX_ALIGNMENT / sizeof *samples;
    return lead < count ? lead : count;
}

/* Call it after the last `scale_out`, whose stores other threads might otherwise see late. */
void cx_wavelet_finish_stores(void);

/* In builds for x86-64 only. */
extern const cx_wavelet_kernels cx_wavelet_kernels_avx2, cx_wavelet_kernels_avx512;

/* The fastest kernels that need no more than `level`. */
cx_wavelet_kernels cx_wavelet_kernels_for(cx_cpu_level level);

#endif
