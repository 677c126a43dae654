#include "context/cluster/nearest.h"

#include "core/simd.h"

#include <math.h>

static float lesser(float a, float b) {
    return a < b ? a : b;
}

/* The pragma stops GCC from unrolling the minimum in full, which would leave it scalar. */
float cx_nearest_c(const cx_term *pmf, size_t terms, const float *restrict book, size_t width,
                   float *restrict costs) {
    float least[CX_LANES];
    for (size_t lane = 0; lane < CX_LANES; lane++)
        least[lane] = INFINITY;
    for (size_t cell = 0; cell < width; cell += CX_LANES) {
        float sum[CX_LANES] = {0};
        for (size_t t = 0; t < terms; t++) {
            const float *row = book + pmf[t].symbol * width + cell;
            for (size_t lane = 0; lane < CX_LANES; lane++)
                sum[lane] += pmf[t].value * row[lane];
        }
#pragma GCC unroll 4
        for (size_t lane = 0; lane < CX_LANES; lane++) {
            costs[cell + lane] = sum[lane];
            least[lane] = lesser(least[lane], sum[lane]);
        }
    }
    for (size_t half = CX_LANES / 2; half > 0; half /= 2)
        for (size_t lane = 0; lane < half; lane++)
            least[lane] = lesser(least[lane], least[lane + half]);
    return least[0];
}

#if CX_HAVE_X86
#include <immintrin.h>

/* A block's sums stay in registers, and this many hide the latency of an addition. */
#define MOST_VECTORS 8

CX_TARGET_AVX2 static CX_ALWAYS_INLINE __m256 block_avx2(const cx_term *pmf, size_t terms,
                                                         const float *book, size_t width,
                                                         float *costs, size_t vectors,
                                                         __m256 least) {
    __m256 sum[MOST_VECTORS];
    for (size_t v = 0; v < vectors; v++)
        sum[v] = _mm256_setzero_ps();
    for (size_t t = 0; t < terms; t++) {
        const float *row = book + pmf[t].symbol * width;
        const __m256 p = _mm256_set1_ps(pmf[t].value);
        for (size_t v = 0; v < vectors; v++)
            sum[v] = _mm256_add_ps(sum[v], _mm256_mul_ps(p, _mm256_load_ps(row + 8 * v)));
    }
    for (size_t v = 0; v < vectors; v++) {
        _mm256_store_ps(costs + 8 * v, sum[v]);
        least = _mm256_min_ps(least, sum[v]);
    }
    return least;
}

CX_TARGET_AVX2 static float nearest_avx2(const cx_term *pmf, size_t terms, const float *book,
                                         size_t width, float *costs) {
    __m256 least = _mm256_set1_ps(INFINITY);
    size_t cell = 0;
    for (; cell + 64 <= width; cell += 64)
        least = block_avx2(pmf, terms, book + cell, width, costs + cell, 8, least);
    for (; cell + 32 <= width; cell += 32)
        least = block_avx2(pmf, terms, book + cell, width, costs + cell, 4, least);
    for (; cell + 16 <= width; cell += 16)
        least = block_avx2(pmf, terms, book + cell, width, costs + cell, 2, least);
    __m128 half = _mm_min_ps(_mm256_castps256_ps128(least), _mm256_extractf128_ps(least, 1));
    half = _mm_min_ps(half, _mm_movehl_ps(half, half));
    return _mm_cvtss_f32(_mm_min_ss(half, _mm_movehdup_ps(half)));
}

CX_TARGET_AVX512 static CX_ALWAYS_INLINE __m512 block_avx512(const cx_term *pmf, size_t terms,
                                                             const float *book, size_t width,
                                                             float *costs, size_t vectors,
                                                             __m512 least) {
    __m512 sum[MOST_VECTORS];
    for (size_t v = 0; v < vectors; v++)
        sum[v] = _mm512_setzero_ps();
    for (size_t t = 0; t < terms; t++) {
        const float *row = book + pmf[t].symbol * width;
        const __m512 p = _mm512_set1_ps(pmf[t].value);
        for (size_t v = 0; v < vectors; v++)
            sum[v] = _mm512_add_ps(sum[v], _mm512_mul_ps(p, _mm512_load_ps(row + 16 * v)));
    }
    for (size_t v = 0; v < vectors; v++) {
        _mm512_store_ps(costs + 16 * v, sum[v]);
        least = _mm512_min_ps(least, sum[v]);
    }
    return least;
}

CX_TARGET_AVX512 static float nearest_avx512(const cx_term *pmf, size_t terms, const float *book,
                                             size_t width, float *costs) {
    __m512 least = _mm512_set1_ps(INFINITY);
    size_t cell = 0;
    for (; cell + 128 <= width; cell += 128)
        least = block_avx512(pmf, terms, book + cell, width, costs + cell, 8, least);
    for (; cell + 64 <= width; cell += 64)
        least = block_avx512(pmf, terms, book + cell, width, costs + cell, 4, least);
    for (; cell + 32 <= width; cell += 32)
        least = block_avx512(pmf, terms, book + cell, width, costs + cell, 2, least);
    for (; cell + 16 <= width; cell += 16)
        least = block_avx512(pmf, terms, book + cell, width, costs + cell, 1, least);
    return _mm512_reduce_min_ps(least);
}

#endif

cx_nearest_kernel *cx_nearest_select(void) {
#if CX_HAVE_X86
    if (cx_cpu() >= CX_CPU_AVX512)
        return nearest_avx512;
    if (cx_cpu() >= CX_CPU_AVX2)
        return nearest_avx2;
#endif
    return cx_nearest_c;
}
