/* The transform against direct convolution, and against its own inverse. */
#include "tests/wavelet/planes.h"

#include <stdlib.h>

/* The analysis taps from the centre out: Antonini, Barlaud, Mathieu and Daubechies (1992),
 * table II, times sqrt(2) and to more digits. */
static const double taps[2][5] = {
    {0.852698679009, 0.377402855613, -0.110624404418, -0.023849465020, 0.037828455507},
    {0.788485616406, -0.418092273222, -0.040689417609, 0.064538882629, 0},
};

static size_t reflect(size_t centre, int offset, size_t length) {
    const size_t period = 2 * length - 2;
    const size_t position = (size_t)labs((long)centre + offset) % period;
    return position < length ? position : period - position;
}

static double convolve(const cx_plane *plane, size_t x, size_t y) {
    double sum = 0;
    for (int down = -4; down <= 4; down++) {
        const float *row = cx_plane_row(plane, reflect(y, down, plane->height));
        for (int across = -4; across <= 4; across++)
            sum += taps[y % 2][abs(down)] * taps[x % 2][abs(across)] *
                   row[reflect(x, across, plane->width)];
    }
    return sum;
}

/* One more level filters the last LL, and leaves the other subbands as they were. */
static void check_level(const cx_plane *samples, uint32_t level) {
    cx_plane before = transformed(samples, level - 1);
    cx_plane after = transformed(samples, level);
    const cx_plane parent = cx_subband_view(&before, level - 1, 0);
    for (size_t y = 0; y < parent.height; y++) {
        for (size_t x = 0; x < parent.width; x++) {
            const cx_plane band = cx_subband_view(&after, level, (uint32_t)(x % 2 + 2 * (y % 2)));
            /* LL doubles at each level, and so does its rounding error. */
            assert_near(cx_plane_row(&band, y / 2)[x / 2], convolve(&parent, x, y),
                        4e-4 * (1U << level));
        }
    }
    for (uint32_t subband = 1; subband < cx_subband_count(level - 1); subband++) {
        const cx_plane kept = cx_subband_view(&after, level, subband + 3);
        const cx_plane original = cx_subband_view(&before, level - 1, subband);
        assert_planes_near(&kept, &original, 0);
    }
    check_gaps_and_free(&before);
    check_gaps_and_free(&after);
}

static void every_level_is_a_convolution(void **state) {
    (void)state;
    test_random random = random_start(1);
    for (size_t height = 2; height <= 20; height++) {
        for (size_t width = 2; width <= 20; width++) {
            cx_plane samples = noise_plane(&random, width, height);
            for (uint32_t level = 1; level <= cx_wavelet_max_levels(width, height); level++)
                check_level(&samples, level);
            check_gaps_and_free(&samples);
        }
    }
}

static void check_reconstruction(test_random *random, size_t width, size_t height) {
    cx_plane samples = noise_plane(random, width, height);
    for (uint32_t levels = 0; levels <= cx_wavelet_max_levels(width, height); levels++) {
        cx_plane coefficients = transformed(&samples, levels);
        cx_plane restored = gapped_plane(width, height, random_below(random, 4));
        assert_ok(cx_wavelet_inverse(&cx_filter_cdf97, &coefficients, levels, &restored, NULL));
        assert_planes_near(&restored, &samples, levels ? 2e-3 : 0);
        check_gaps_and_free(&restored);
        check_gaps_and_free(&coefficients);
    }
    check_gaps_and_free(&samples);
}

static void every_size_and_depth_reconstructs(void **state) {
    (void)state;
    test_random random = random_start(2);
    for (size_t height = 1; height <= 34; height++)
        for (size_t width = 1; width <= 34; width++)
            check_reconstruction(&random, width, height);
    check_reconstruction(&random, 129, 255);
    check_reconstruction(&random, 1200, 5);
    check_reconstruction(&random, 5, 1200);
}

/* The 9/7 has four steps; an odd number starts the inverse on the other parity. */
static void any_number_of_steps_reconstructs(void **state) {
    (void)state;
    test_random random = random_start(3);
    cx_filter filter = {.gains = {1.25, 0.75}};
    while (filter.step_count < CX_MAX_LIFTING_STEPS) {
        filter.weights[filter.step_count++] = (float)(random_unit(&random) - 0.5) / 4;
        cx_plane samples = noise_plane(&random, 23, 30);
        cx_plane coefficients = gapped_plane(23, 30, 0);
        cx_plane restored = gapped_plane(23, 30, 0);
        assert_ok(cx_wavelet_forward(&filter, &samples, 2, &coefficients, NULL));
        assert_ok(cx_wavelet_inverse(&filter, &coefficients, 2, &restored, NULL));
        assert_planes_near(&restored, &samples, 0.05);
        cx_plane_free(&samples);
        cx_plane_free(&coefficients);
        cx_plane_free(&restored);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_level_is_a_convolution),
        cmocka_unit_test(every_size_and_depth_reconstructs),
        cmocka_unit_test(any_number_of_steps_reconstructs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
