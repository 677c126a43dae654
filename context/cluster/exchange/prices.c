#include "context/cluster/exchange/prices.h"

#include "core/simd.h"

#include <math.h>
#include <string.h>

static double prices_c(const double *const *rows, size_t count, size_t width, double *prices) {
    double least[CX_PRICE_LANES];
    for (size_t lane = 0; lane < CX_PRICE_LANES; lane++)
        least[lane] = INFINITY;
    for (size_t cell = 0; cell < width; cell += CX_PRICE_LANES) {
        double sum[CX_PRICE_LANES];
        memcpy(sum, rows[0] + cell, sizeof sum);
        for (size_t row = 1; row < count; row++)
            for (size_t lane = 0; lane < CX_PRICE_LANES; lane++)
                sum[lane] -= rows[row][cell + lane];
        memcpy(prices + cell, sum, sizeof sum);
        for (size_t lane = 0; lane < CX_PRICE_LANES; lane++)
            least[lane] = least[lane] < sum[lane] ? least[lane] : sum[lane];
    }
    for (size_t lane = 1; lane < CX_PRICE_LANES; lane++)
        least[0] = least[0] < least[lane] ? least[0] : least[lane];
    return least[0];
}

#if CX_HAVE_X86
#include <immintrin.h>

/* A block's sums stay in registers, and this many hide the latency of an addition. */
#define MOST_VECTORS 8

CX_TARGET_AVX2 static CX_ALWAYS_INLINE __m256d block_avx2(const double *const *rows, size_t count,
                                                          size_t cell, double *prices,
                                                          size_t vectors, __m256d least) {
    __m256d sum[MOST_VECTORS];
    for (size_t v = 0; v < vectors; v++)
        sum[v] = _mm256_load_pd(rows[0] + cell + 4 * v);
    for (size_t row = 1; row < count; row++)
        for (size_t v = 0; v < vectors; v++)
            sum[v] = _mm256_sub_pd(sum[v], _mm256_load_pd(rows[row] + cell + 4 * v));
    for (size_t v = 0; v < vectors; v++) {
        _mm256_store_pd(prices + 4 * v, sum[v]);
        least = _mm256_min_pd(least, sum[v]);
    }
    return least;
}

CX_TARGET_AVX2 static double prices_avx2(const double *const *rows, size_t count, size_t width,
                                         double *prices) {
    __m256d least = _mm256_set1_pd(INFINITY);
    size_t cell = 0;
    for (; cell + 32 <= width; cell += 32)
        least = block_avx2(rows, count, cell, prices + cell, 8, least);
    for (; cell + 16 <= width; cell += 16)
        least = block_avx2(rows, count, cell, prices + cell, 4, least);
    for (; cell + 8 <= width; cell += 8)
        least = block_avx2(rows, count, cell, prices + cell, 2, least);
    const __m128d half = _mm_min_pd(_mm256_castpd256_pd128(least), _mm256_extractf128_pd(least, 1));
    return _mm_cvtsd_f64(_mm_min_sd(half, _mm_unpackhi_pd(half, half)));
}

CX_TARGET_AVX512 static CX_ALWAYS_INLINE __m512d block_avx512(const double *const *rows,
                                                              size_t count, size_t cell,
                                                              double *prices, size_t vectors,
                                                              __m512d least) {
    __m512d sum[MOST_VECTORS];
    for (size_t v = 0; v < vectors; v++)
        sum[v] = _mm512_load_pd(rows[0] + cell + 8 * v);
    for (size_t row = 1; row < count; row++)
        for (size_t v = 0; v < vectors; v++)
            sum[v] = _mm512_sub_pd(sum[v], _mm512_load_pd(rows[row] + cell + 8 * v));
    for (size_t v = 0; v < vectors; v++) {
        _mm512_store_pd(prices + 8 * v, sum[v]);
        least = _mm512_min_pd(least, sum[v]);
    }
    return least;
}

CX_TARGET_AVX512 static double prices_avx512(const double *const *rows, size_t count, size_t width,
                                             double *prices) {
    __m512d least = _mm512_set1_pd(INFINITY);
    size_t cell = 0;
    for (; cell + 64 <= width; cell += 64)
        least = block_avx512(rows, count, cell, prices + cell, 8, least);
    for (; cell + 32 <= width; cell += 32)
        least = block_avx512(rows, count, cell, prices + cell, 4, least);
    for (; cell + 16 <= width; cell += 16)
        least = block_avx512(rows, count, cell, prices + cell, 2, least);
    for (; cell + 8 <= width; cell += 8)
        least = block_avx512(rows, count, cell, prices + cell, 1, least);
    return _mm512_reduce_min_pd(least);
}

#endif

cx_prices_kernel *cx_prices_select(void) {
#if CX_HAVE_X86
    if (cx_cpu() >= CX_CPU_AVX512)
        return prices_avx512;
    if (cx_cpu() >= CX_CPU_AVX2)
        return prices_avx2;
#endif
    return prices_c;
}
