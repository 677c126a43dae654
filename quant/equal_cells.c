/* K equal cells over an interval: the shape of `range` and `loading`. */
#include "core/simd.h"
#include "quant/quantizer.h"

#include <float.h>

#if CX_HAVE_X86
#include <immintrin.h>

/* The loop of `quantize`, four samples at a time. Returns how many it did. */
CX_TARGET_AVX2 static size_t quantize_avx2(double low, double cells, double span, const float *row,
                                           uint16_t *symbols, size_t count) {
    size_t x = 0;
    for (; x + 4 <= count; x += 4) {
        __m256d cell = (_mm256_cvtps_pd(_mm_loadu_ps(row + x)) - low) * cells / span;
        cell = _mm256_min_pd(_mm256_max_pd(cell, _mm256_setzero_pd()), _mm256_set1_pd(cells - 1));
        const __m128i whole = _mm256_cvttpd_epi32(cell);
        _mm_storeu_si64(symbols + x, _mm_packus_epi32(whole, whole));
    }
    return x;
}
#endif

static bool valid(const cx_quantizer *quantizer) {
    return quantizer->parameters[CX_EQUAL_SPAN] >= 0;
}

static void quantize(const cx_quantizer *quantizer, const float *row, uint16_t *symbols,
                     size_t count) {
    const double low = quantizer->parameters[CX_EQUAL_LOW];
    const double cells = quantizer->symbols;
    const double last = cells - 1;
    /* With no span, the least step between floats must already pass the last cell. */
    const double fitted_span = quantizer->parameters[CX_EQUAL_SPAN];
    const double span = fitted_span > 0 ? fitted_span : FLT_TRUE_MIN;
    size_t x = 0;
#if CX_HAVE_X86
    if (cx_cpu() >= CX_CPU_AVX2)
        x = quantize_avx2(low, cells, span, row, symbols, count);
#endif
    for (; x < count; x++) {
        /* A product with 1 / span would drop some samples on a cell's edge into the cell below. */
        double cell = (row[x] - low) * cells / span;
        cell = cell > 0 ? cell : 0;
        cell = cell < last ? cell : last;
        symbols[x] = (uint16_t)(int32_t)cell;
    }
}

static double point(const cx_quantizer *quantizer, double cell) {
    const double width = quantizer->parameters[CX_EQUAL_SPAN] / quantizer->symbols;
    return quantizer->parameters[CX_EQUAL_LOW] + (cell + 0.5) * width;
}

const cx_quant_cells cx_equal_cells = {
    .parameter_count = CX_EQUAL_PARAMETERS, .valid = valid, .quantize = quantize, .point = point};
