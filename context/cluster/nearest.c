#include "context/cluster/nearest.h"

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

cx_nearest_kernel *cx_nearest_select(void) {
    return cx_nearest_c;
}
