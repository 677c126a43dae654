/* The estimator's counts as a row of cumulative frequencies for each cell.
 *
 * The kernels are a few instructions long, so a call would cost as much as the work. They are
 * passed by value to inline loops instead, and each loop is compiled once for each CPU level. */
#ifndef CX_ENTROPY_ROWS_H
#define CX_ENTROPY_ROWS_H

#include "core/simd.h"
#include "entropy/range_coder.h"

#if CX_HAVE_X86
#include <immintrin.h>
#endif

typedef struct cx_rows {
    /* `stride` entries a cell: the start of each symbol, then the total to the end of the row. */
    int32_t *cumulative;
    uint32_t stride, alphabet;
    int32_t step;
} cx_rows;

/* Whole vectors: one of AVX2's for a tiny alphabet, and otherwise AVX-512's. */
static inline uint32_t cx_row_stride(uint32_t alphabet) {
    return alphabet < 8 ? 8 : (alphabet / 16 + 1) * 16;
}

static inline cx_cpu_level cx_rows_level(const cx_rows *rows) {
    return rows->stride < 16 && cx_cpu() > CX_CPU_AVX2 ? CX_CPU_AVX2 : cx_cpu();
}

typedef struct cx_row_kernels {
    /* Adds `step` to every entry above `bound`, and returns how many there were. */
    uint32_t (*raise)(int32_t *row, uint32_t stride, int32_t bound, int32_t step);
    /* Adds `step` to every entry after `symbol`'s. */
    void (*raise_after)(int32_t *row, uint32_t stride, int32_t symbol, int32_t step);
} cx_row_kernels;

static inline uint32_t cx_row_raise_c(int32_t *row, uint32_t stride, int32_t bound, int32_t step) {
    uint32_t above = 0;
    for (uint32_t i = 0; i < stride; i++) {
        above += row[i] > bound;
        row[i] += row[i] > bound ? step : 0;
    }
    return above;
}

static inline void cx_row_raise_after_c(int32_t *row, uint32_t stride, int32_t symbol,
                                        int32_t step) {
    for (int32_t i = 0; i < (int32_t)stride; i++)
        row[i] += i > symbol ? step : 0;
}

#define cx_row_kernels_c ((cx_row_kernels){cx_row_raise_c, cx_row_raise_after_c})

#if CX_HAVE_X86
CX_TARGET_AVX2 static inline uint32_t cx_row_raise_avx2(int32_t *row, uint32_t stride,
                                                        int32_t bound, int32_t step) {
    const __m256i bounds = _mm256_set1_epi32(bound), steps = _mm256_set1_epi32(step);
    uint32_t above = 0;
    for (__m256i *part = (__m256i *)row; part < (__m256i *)(row + stride); part++) {
        const __m256i raised = _mm256_cmpgt_epi32(*part, bounds);
        above +=
            (uint32_t)_mm_popcnt_u32((uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(raised)));
        *part = _mm256_add_epi32(*part, _mm256_and_si256(raised, steps));
    }
    return above;
}

CX_TARGET_AVX2 static inline void cx_row_raise_after_avx2(int32_t *row, uint32_t stride,
                                                          int32_t symbol, int32_t step) {
    const __m256i symbols = _mm256_set1_epi32(symbol), steps = _mm256_set1_epi32(step);
    __m256i places = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    for (__m256i *part = (__m256i *)row; part < (__m256i *)(row + stride); part++) {
        *part =
            _mm256_add_epi32(*part, _mm256_and_si256(_mm256_cmpgt_epi32(places, symbols), steps));
        places = _mm256_add_epi32(places, _mm256_set1_epi32(8));
    }
}

CX_TARGET_AVX512 static inline uint32_t cx_row_raise_avx512(int32_t *row, uint32_t stride,
                                                            int32_t bound, int32_t step) {
    const __m512i bounds = _mm512_set1_epi32(bound), steps = _mm512_set1_epi32(step);
    uint32_t above = 0;
    for (__m512i *part = (__m512i *)row; part < (__m512i *)(row + stride); part++) {
        const __mmask16 raised = _mm512_cmpgt_epi32_mask(*part, bounds);
        above += (uint32_t)_mm_popcnt_u32(raised);
        *part = _mm512_mask_add_epi32(*part, raised, *part, steps);
    }
    return above;
}

CX_TARGET_AVX512 static inline void cx_row_raise_after_avx512(int32_t *row, uint32_t stride,
                                                              int32_t symbol, int32_t step) {
    const __m512i symbols = _mm512_set1_epi32(symbol), steps = _mm512_set1_epi32(step);
    __m512i places = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    for (__m512i *part = (__m512i *)row; part < (__m512i *)(row + stride); part++) {
        *part =
            _mm512_mask_add_epi32(*part, _mm512_cmpgt_epi32_mask(places, symbols), *part, steps);
        places = _mm512_add_epi32(places, _mm512_set1_epi32(16));
    }
}

#define cx_row_kernels_avx2 ((cx_row_kernels){cx_row_raise_avx2, cx_row_raise_after_avx2})
#define cx_row_kernels_avx512 ((cx_row_kernels){cx_row_raise_avx512, cx_row_raise_after_avx512})
#endif

/* Returns the symbol's interval as it was before it was counted. */
static CX_ALWAYS_INLINE cx_interval cx_rows_count(const cx_rows *rows, cx_row_kernels kernels,
                                                  uint32_t cell, uint32_t symbol) {
    int32_t *row = rows->cumulative + (size_t)cell * rows->stride;
    const cx_interval interval = {
        .start = (uint32_t)row[symbol],
        .size = (uint32_t)(row[symbol + 1] - row[symbol]),
        .total = (uint32_t)row[rows->alphabet],
    };
    kernels.raise_after(row, rows->stride, (int32_t)symbol, rows->step);
    return interval;
}

/* The entries above the target are exactly those after its symbol's, so one comparison both finds
 * the symbol and counts it. */
static CX_ALWAYS_INLINE uint32_t cx_rows_decode(const cx_rows *rows, cx_row_kernels kernels,
                                                cx_decoder *decoder, uint32_t cell) {
    int32_t *row = rows->cumulative + (size_t)cell * rows->stride;
    const int32_t target = (int32_t)cx_decode_small_target(decoder, (uint32_t)row[rows->alphabet]);
    const uint32_t symbol = rows->stride - 1 - kernels.raise(row, rows->stride, target, rows->step);
    cx_decode(decoder,
              (cx_interval){.start = (uint32_t)row[symbol],
                            .size = (uint32_t)(row[symbol + 1] - rows->step - row[symbol])});
    return symbol;
}

#endif
