#include "codec/bands/lowpass.h"

#include "codec/bands/component.h"
#include "core/plane.h"

#include <math.h>

/* Whole numbers below 2^24, so the floats are exact. */
static float predict(const cx_plane *band, size_t x, size_t y) {
    const float *row = cx_plane_row(band, y);
    if (y == 0)
        return x ? row[x - 1] : 0;
    const float *above = cx_plane_row(band, y - 1);
    if (x == 0)
        return above[0];
    const float w = row[x - 1], n = above[x], nw = above[x - 1];
    const float low = w < n ? w : n, high = w < n ? n : w;
    if (nw >= high)
        return low;
    return nw <= low ? high : w + (n - nw);
}

void cx_lowpass_residuals(const cx_plane *band, float step, const cx_plane *residuals) {
    for (size_t y = 0; y < band->height; y++)
        for (size_t x = 0; x < band->width; x++)
            cx_plane_row(residuals, y)[x] = roundf(cx_plane_row(band, y)[x] / step);
    /* Backwards, so that each prediction still finds its neighbours. */
    for (size_t y = band->height; y-- > 0;)
        for (size_t x = band->width; x-- > 0;)
            cx_plane_row(residuals, y)[x] -= predict(residuals, x, y);
}

void cx_lowpass_restore(const cx_plane *band) {
    for (size_t y = 0; y < band->height; y++) {
        float *row = cx_plane_row(band, y);
        for (size_t x = 0; x < band->width; x++)
            row[x] = fmaxf(-CX_MAX_INDEX, fminf(row[x] + predict(band, x, y), CX_MAX_INDEX));
    }
}

void cx_lowpass_scale(const cx_plane *steps, float step, const cx_plane *band) {
    for (size_t y = 0; y < band->height; y++)
        for (size_t x = 0; x < band->width; x++)
            cx_plane_row(band, y)[x] = cx_plane_row(steps, y)[x] * step;
}
