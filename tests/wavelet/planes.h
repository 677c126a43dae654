/* Planes for the wavelet tests. Their rows have gaps, to show up any use of the wrong stride. */
#ifndef TESTS_WAVELET_PLANES_H
#define TESTS_WAVELET_PLANES_H

#include "core/plane.h"
#include "tests/support/support.h"
#include "wavelet/filter.h"

#include <math.h>

/* Everything starts as NaN, which spreads if a gap is read and stays if a sample is missed. */
static inline cx_plane gapped_plane(size_t width, size_t height, size_t gap) {
    cx_plane plane;
    assert_ok(cx_plane_alloc(&plane, width + gap, height, NULL));
    for (size_t i = 0; i < plane.stride * height; i++)
        plane.data[i] = NAN;
    plane.width = width;
    return plane;
}

static inline void check_gaps_and_free(cx_plane *plane) {
    for (size_t y = 0; y < plane->height; y++)
        for (size_t x = 0; x < plane->stride; x++)
            assert_true((x >= plane->width) == (isnan(cx_plane_row(plane, y)[x]) != 0));
    cx_plane_free(plane);
}

static inline cx_plane noise_plane(test_random *random, size_t width, size_t height) {
    const cx_plane plane = gapped_plane(width, height, random_below(random, 4));
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            cx_plane_row(&plane, y)[x] = (float)random_below(random, 256);
    return plane;
}

static inline cx_plane transformed(const cx_plane *samples, uint32_t levels) {
    cx_plane coefficients = gapped_plane(samples->width, samples->height, 1);
    assert_ok(cx_wavelet_forward(&cx_filter_cdf97, samples, levels, &coefficients, NULL));
    return coefficients;
}

static inline void assert_planes_near(const cx_plane *actual, const cx_plane *expected,
                                      double tolerance) {
    assert_int_equal(actual->width, expected->width);
    assert_int_equal(actual->height, expected->height);
    for (size_t y = 0; y < actual->height; y++)
        for (size_t x = 0; x < actual->width; x++)
            assert_near(cx_plane_row(actual, y)[x], cx_plane_row(expected, y)[x], tolerance);
}

#endif
