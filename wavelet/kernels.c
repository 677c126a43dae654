#include "wavelet/kernels.h"

#include "core/simd.h"

static void split(float *restrict even, float *restrict odd, const float *restrict row,
                  size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        even[i] = row[2 * i];
        odd[i] = row[2 * i + 1];
    }
    if (count % 2)
        even[count / 2] = row[count - 1];
}

static void merge(float *restrict row, const float *restrict even, const float *restrict odd,
                  size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        row[2 * i] = even[i];
        row[2 * i + 1] = odd[i];
    }
    if (count % 2)
        row[count - 1] = even[count / 2];
}

static void lift(float *restrict target, const float *before, const float *after, float weight,
                 size_t count) {
    for (size_t i = 0; i < count; i++)
        target[i] += weight * (before[i] + after[i]);
}

static void lift_twice(float *const rows[4], const float weights[2], size_t count) {
    lift(rows[1], rows[0], rows[2], weights[0], count);
    lift(rows[2], rows[1], rows[3], weights[1], count);
}

static void scale(float *restrict target, const float *restrict source, float gain, size_t count) {
    for (size_t i = 0; i < count; i++)
        target[i] = gain * source[i];
}

void cx_wavelet_finish_stores(void) {
#if CX_HAVE_X86
    __builtin_ia32_sfence();
#endif
}

cx_wavelet_kernels cx_wavelet_kernels_for(cx_cpu_level level) {
#if CX_HAVE_X86
    if (level >= CX_CPU_AVX2)
        return level >= CX_CPU_AVX512 ? cx_wavelet_kernels_avx512 : cx_wavelet_kernels_avx2;
#endif
    (void)level;
    return (cx_wavelet_kernels){.split = split,
                                .merge = merge,
                                .lift = lift,
                                .lift_twice = lift_twice,
                                .scale = scale,
                                .scale_out = scale};
}
