/* The kernels of kernels.c, 8 samples at a time, and singly at the end of a row. */
#include "core/simd.h"
#include "wavelet/kernels.h"

#if CX_HAVE_X86
#include <immintrin.h>

#define LANES ((size_t)8)
#define STEP CX_TARGET_AVX2 static CX_ALWAYS_INLINE

STEP __m256 load(const float *from) {
    return _mm256_loadu_ps(from);
}

/* Shuffles stay within each half of a vector; exchanging the middle quarters makes up for it. */
STEP __m256 swap_middle(__m256 value) {
    return _mm256_castpd_ps(
        _mm256_permute4x64_pd(_mm256_castps_pd(value), _MM_SHUFFLE(3, 1, 2, 0)));
}

CX_TARGET_AVX2 static void split(float *even, float *odd, const float *row, size_t count) {
    size_t i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        const __m256 left = load(row + i), right = load(row + i + LANES);
        const __m256 evens = _mm256_shuffle_ps(left, right, _MM_SHUFFLE(2, 0, 2, 0));
        const __m256 odds = _mm256_shuffle_ps(left, right, _MM_SHUFFLE(3, 1, 3, 1));
        _mm256_storeu_ps(even + i / 2, swap_middle(evens));
        _mm256_storeu_ps(odd + i / 2, swap_middle(odds));
    }
    for (; i < count; i++)
        (i % 2 ? odd : even)[i / 2] = row[i];
}

CX_TARGET_AVX2 static void merge(float *row, const float *even, const float *odd, size_t count) {
    size_t i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        const __m256 evens = swap_middle(load(even + i / 2)), odds = swap_middle(load(odd + i / 2));
        _mm256_storeu_ps(row + i, _mm256_unpacklo_ps(evens, odds));
        _mm256_storeu_ps(row + i + LANES, _mm256_unpackhi_ps(evens, odds));
    }
    for (; i < count; i++)
        row[i] = (i % 2 ? odd : even)[i / 2];
}

CX_TARGET_AVX2 static void lift(float *target, const float *before, const float *after,
                                float weight, size_t count) {
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        _mm256_storeu_ps(target + i,
                         load(target + i) + weight * (load(before + i) + load(after + i)));
    for (; i < count; i++)
        target[i] += weight * (before[i] + after[i]);
}

CX_TARGET_AVX2 static void lift_twice(float *const rows[4], const float weights[2], size_t count) {
    const float *first = rows[0], *fourth = rows[3];
    float *second = rows[1], *third = rows[2];
    const float early = weights[0], late = weights[1];
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const __m256 waiting = load(third + i), last = load(fourth + i);
        const __m256 lifted = load(second + i) + early * (load(first + i) + waiting);
        _mm256_storeu_ps(second + i, lifted);
        _mm256_storeu_ps(third + i, waiting + late * (lifted + last));
    }
    for (; i < count; i++) {
        second[i] += early * (first[i] + third[i]);
        third[i] += late * (second[i] + fourth[i]);
    }
}

CX_TARGET_AVX2 static void scale(float *target, const float *source, float gain, size_t count) {
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        _mm256_storeu_ps(target + i, gain * load(source + i));
    for (; i < count; i++)
        target[i] = gain * source[i];
}

CX_TARGET_AVX2 static void scale_out(float *target, const float *source, float gain, size_t count) {
    size_t i = cx_samples_before_line(target, count);
    scale(target, source, gain, i);
    for (; i + LANES <= count; i += LANES)
        _mm256_stream_ps(target + i, gain * load(source + i));
    scale(target + i, source + i, gain, count - i);
}

const cx_wavelet_kernels cx_wavelet_kernels_avx2 = {.split = split,
                                                    .merge = merge,
                                                    .lift = lift,
                                                    .lift_twice = lift_twice,
                                                    .scale = scale,
                                                    .scale_out = scale_out};
#endif
