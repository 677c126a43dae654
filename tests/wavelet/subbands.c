/* The layout and gains of the subbands, and what the transform refuses. */
#include "tests/wavelet/planes.h"

/* A pattern of +1 and -1 must fill one subband of a three-level transform, and no other. */
static void check_pattern(size_t flips_across, size_t flips_down, uint32_t home, double value) {
    cx_plane samples = gapped_plane(41, 32, 0);
    for (size_t y = 0; y < samples.height; y++)
        for (size_t x = 0; x < samples.width; x++)
            cx_plane_row(&samples, y)[x] = (x * flips_across + y * flips_down) % 2 ? -1.0F : 1.0F;
    cx_plane coefficients = transformed(&samples, 3);
    for (uint32_t subband = 0; subband < cx_subband_count(3); subband++) {
        const cx_plane band = cx_subband_view(&coefficients, 3, subband);
        for (size_t i = 0; i < band.width * band.height; i++)
            assert_near(cx_plane_row(&band, i / band.width)[i % band.width],
                        subband == home ? value : 0, 2e-5);
    }
    cx_plane_free(&samples);
    cx_plane_free(&coefficients);
}

static void stripes_land_in_their_band_with_a_gain_of_two(void **state) {
    (void)state;
    check_pattern(0, 0, 0, 8);
    check_pattern(1, 0, 7, -2); /* vertical stripes; the high band sits on the odd samples */
    check_pattern(0, 1, 8, -2);
    check_pattern(1, 1, 9, 2);
    assert_int_equal(cx_subband_orientation(0), CX_LL);
    assert_int_equal(cx_subband_orientation(7), CX_HL);
    assert_int_equal(cx_subband_orientation(8), CX_LH);
    assert_int_equal(cx_subband_orientation(9), CX_HH);
}

static void subbands_tile_the_plane(void **state) {
    (void)state;
    for (uint32_t levels = 0; levels <= 4; levels++) {
        cx_plane plane = gapped_plane(13, 22, 2);
        size_t total = 0;
        for (uint32_t subband = 0; subband < cx_subband_count(levels); subband++) {
            const cx_plane band = cx_subband_view(&plane, levels, subband);
            for (size_t i = 0; i < band.width * band.height; i++, total++)
                cx_plane_row(&band, i / band.width)[i % band.width] = 0;
        }
        assert_int_equal(total, 13 * 22);
        assert_null(cx_subband_view(&plane, levels, cx_subband_count(levels)).data);
        assert_null(cx_subband_view(&plane, 5, 0).data);
        check_gaps_and_free(&plane);
    }
}

static void depth_follows_the_shorter_side(void **state) {
    (void)state;
    assert_int_equal(cx_wavelet_max_levels(1, 1000), 0);
    assert_int_equal(cx_wavelet_max_levels(2, 2), 1);
    assert_int_equal(cx_wavelet_max_levels(1200, 5), 3);
    assert_int_equal(cx_wavelet_max_levels(512, 512), 9);
    assert_int_equal(cx_wavelet_max_levels(SIZE_MAX, SIZE_MAX), CX_MAX_LEVELS);
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    cx_error error;
    cx_filter *filter = NULL;
    assert_int_equal(cx_filter_open("7/9", &filter, &error), CX_ERROR_ARGUMENT);
    assert_contains(error.message, "9/7");
    assert_null(filter);
    assert_ok(cx_filter_open("9/7", &filter, &error));
    float data[2][16] = {{0}};
    const cx_plane empty = {0};
    cx_plane input = {data[0], 4, 4, 4};
    cx_plane output = {data[1], 4, 4, 4};
    assert_ok(cx_wavelet_forward(filter, &input, 2, &output, &error));
    assert_int_equal(cx_wavelet_forward(filter, &input, 3, &output, &error), CX_ERROR_ARGUMENT);
    assert_contains(error.message, "at most 2");
    assert_int_equal(cx_wavelet_inverse(filter, &input, 1, &input, NULL), CX_ERROR_ARGUMENT);
    assert_int_equal(cx_wavelet_forward(filter, &empty, 0, &output, NULL), CX_ERROR_FORMAT);
    output.height = 3;
    assert_int_equal(cx_wavelet_inverse(filter, &input, 1, &output, NULL), CX_ERROR_ARGUMENT);
    cx_filter_close(filter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stripes_land_in_their_band_with_a_gain_of_two),
        cmocka_unit_test(subbands_tile_the_plane),
        cmocka_unit_test(depth_follows_the_shorter_side),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
