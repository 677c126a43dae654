/* The transform's inner loops. The plain C versions are the definition: any other must give the
 * same bits. Pointers need no alignment, a count may be 0, and no output overlaps an input. */
#ifndef CX_WAVELET_KERNELS_H
#define CX_WAVELET_KERNELS_H

#include <ctxlab/core.h>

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
} cx_wavelet_kernels;

/* In builds for x86-64 only. */
extern const cx_wavelet_kernels cx_wavelet_kernels_avx2, cx_wavelet_kernels_avx512;

/* The fastest kernels that need no more than `level`. */
cx_wavelet_kernels cx_wavelet_kernels_for(cx_cpu_level level);

#endif
