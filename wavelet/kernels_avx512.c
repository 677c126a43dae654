/* The kernels of kernels.c, 16 samples at a time. A mask covers what is left at the end of a row.
 */
#include "core/simd.h"
#include "wavelet/kernels.h"

#if CX_HAVE_X86
#include <immintrin.h>

#define LANES ((size_t)16)
#define ALL ((__mmask16)0xffff)
#define STEP CX_TARGET_AVX512 static CX_ALWAYS_INLINE

STEP __mmask16 first_lanes(size_t count) {
    return (__mmask16)_bzhi_u32(ALL, (uint32_t)count);
}

STEP __m512 load(const float *from, __mmask16 lanes) {
    return lanes == ALL ? _mm512_loadu_ps(from) : _mm512_maskz_loadu_ps(lanes, from);
}

STEP void store(float *to, __mmask16 lanes, __m512 value) {
    if (lanes == ALL)
        _mm512_storeu_ps(to, value);
    else
        _mm512_mask_storeu_ps(to, lanes, value);
}

CX_TARGET_AVX512 static void split(float *even, float *odd, const float *row, size_t count) {
    const __m512i evens =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    const __m512i odds = _mm512_add_epi32(evens, _mm512_set1_epi32(1));
    size_t i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        const __m512 left = load(row + i, ALL), right = load(row + i + LANES, ALL);
        store(even + i / 2, ALL, _mm512_permutex2var_ps(left, evens, right));
        store(odd + i / 2, ALL, _mm512_permutex2var_ps(left, odds, right));
    }
    if (i < count)
        cx_wavelet_kernels_avx2.split(even + i / 2, odd + i / 2, row + i, count - i);
}

CX_TARGET_AVX512 static void merge(float *row, const float *even, const float *odd, size_t count) {
    const __m512i left = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const __m512i right = _mm512_add_epi32(left, _mm512_set1_epi32(8));
    size_t i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        const __m512 evens = load(even + i / 2, ALL), odds = load(odd + i / 2, ALL);
        store(row + i, ALL, _mm512_permutex2var_ps(evens, left, odds));
        store(row + i + LANES, ALL, _mm512_permutex2var_ps(evens, right, odds));
    }
    if (i < count)
        cx_wavelet_kernels_avx2.merge(row + i, even + i / 2, odd + i / 2, count - i);
}

STEP void lift_lanes(float *target, const float *before, const float *after, float weight,
                     __mmask16 lanes) {
    store(target, lanes, load(target, lanes) + weight * (load(before, lanes) + load(after, lanes)));
}

CX_TARGET_AVX512 static void lift(float *target, const float *before, const float *after,
                                  float weight, size_t count) {
    /* A store across two cache lines costs double, and every even step starts one sample in. */
    size_t i = cx_samples_before_line(target, count);
    if (i > 0)
        lift_lanes(target, before, after, weight, first_lanes(i));
    for (; i + LANES <= count; i += LANES)
        lift_lanes(target + i, before + i, after + i, weight, ALL);
    if (i < count)
        lift_lanes(target + i, before + i, after + i, weight, first_lanes(count - i));
}

STEP void lift_lanes_twice(float *const rows[4], const float weights[2], size_t i,
                           __mmask16 lanes) {
    const __m512 third = load(rows[2] + i, lanes), fourth = load(rows[3] + i, lanes);
    const __m512 second =
        load(rows[1] + i, lanes) + weights[0] * (load(rows[0] + i, lanes) + third);
    store(rows[1] + i, lanes, second);
    store(rows[2] + i, lanes, third + weights[1] * (second + fourth));
}

CX_TARGET_AVX512 static void lift_twice(float *const rows[4], const float weights[2],
                                        size_t count) {
    /* Copies, which no store can change, stay in registers. */
    float *const own_rows[4] = {rows[0], rows[1], rows[2], rows[3]};
    const float own_weights[2] = {weights[0], weights[1]};
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        lift_lanes_twice(own_rows, own_weights, i, ALL);
    if (i < count)
        lift_lanes_twice(own_rows, own_weights, i, first_lanes(count - i));
}

CX_TARGET_AVX512 static void scale(float *target, const float *source, float gain, size_t count) {
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        store(target + i, ALL, gain * load(source + i, ALL));
    if (i < count)
        store(target + i, first_lanes(count - i), gain * load(source + i, first_lanes(count - i)));
}

CX_TARGET_AVX512 static void scale_out(float *target, const float *source, float gain,
                                       size_t count) {
    size_t i = cx_samples_before_line(target, count);
    scale(target, source, gain, i);
    for (; i + LANES <= count; i += LANES)
        _mm512_stream_ps(target + i, gain * load(source + i, ALL));
    scale(target + i, source + i, gain, count - i);
}

const cx_wavelet_kernels cx_wavelet_kernels_avx512 = {.split = split,
                                                      .merge = merge,
                                                      .lift = lift,
                                                      .lift_twice = lift_twice,
                                                      .scale = scale,
                                                      .scale_out = scale_out};
#endif
