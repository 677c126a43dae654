/* The step and Lloyd-Max quantizers, and restoring any of them. */
#include "tests/support/support.h"

#include <ctxlab/quant.h>

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    COUNT = 20000
};

static cx_quant_settings settings_of(const char *name, uint32_t symbols, double step) {
    return (cx_quant_settings){.name = name, .symbols = symbols, .step = step, .loading = 4};
}

/* Evenly spaced quantiles, which have no sampling noise. */
static cx_plane gaussian(double mean, double deviation) {
    cx_plane band;
    assert_ok(cx_plane_alloc(&band, COUNT, 1, NULL));
    for (size_t i = 0; i < COUNT; i++)
        band.data[i] = (float)(mean + gsl_cdf_gaussian_Pinv(((double)i + 0.5) / COUNT, deviation));
    return band;
}

static void check_steps(const char *name, bool dead_zone, double mean, uint32_t zero) {
    const cx_quant_settings settings = settings_of(name, 5, 4);
    cx_plane band = gaussian(mean, 30), back = gaussian(0, 1);
    cx_quantizer *quantizer = NULL;
    cx_symbols symbols;
    assert_ok(cx_quantizer_fit(&settings, &band, &quantizer, NULL));
    assert_ok(cx_quantize(quantizer, &band, &symbols, NULL));
    assert_int_equal(symbols.zero, zero);
    assert_int_equal(symbols.data[COUNT / 2], 2);
    assert_ok(cx_dequantize(quantizer, &symbols, &back, NULL));
    for (size_t i = 0; i < COUNT; i++) {
        const double size = fabsf(band.data[i]);
        const double expected = !dead_zone ? 4 * floor(size / 4 + 0.5)
                                : size < 4 ? 0
                                           : 4 * floor(size / 4) + 2;
        assert_near(back.data[i], copysign(expected, band.data[i]), 0);
    }
    symbols.excess_count--;
    assert_int_equal(cx_dequantize(quantizer, &symbols, &back, NULL), CX_ERROR_ARGUMENT);
    cx_symbols_free(&symbols);
    cx_quantizer_free(quantizer);
    cx_plane_free(&band);
    cx_plane_free(&back);
}

static void escapes_reconstruct_exactly(void **state) {
    (void)state;
    check_steps("uniform", false, 0, 2);
    check_steps("uniform", false, -1000, 4);
    check_steps("deadzone", true, 0, 2);
    check_steps("deadzone", true, 50, 0);
}

static void impossible_steps_are_refused(void **state) {
    (void)state;
    const cx_quant_settings bad[] = {settings_of("uniform", 2, 1), settings_of("deadzone", 9, 0),
                                     settings_of("uniform", 9, NAN)};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_int_equal(cx_quant_check(&bad[i], NULL), CX_ERROR_ARGUMENT);
    const cx_quant_settings tiny = settings_of("uniform", 9, 1e-12);
    cx_plane band = gaussian(0, 1);
    cx_quantizer *quantizer = NULL;
    cx_symbols symbols;
    assert_ok(cx_quantizer_fit(&tiny, &band, &quantizer, NULL));
    assert_int_equal(cx_quantize(quantizer, &band, &symbols, NULL), CX_ERROR_LIMIT);
    cx_quantizer_free(quantizer);
    cx_plane_free(&band);
}

/* Max (1960), table I. */
static void lloyd_max_finds_the_gaussian_levels(void **state) {
    (void)state;
    const double levels[3][4] = {{0.7980}, {0.4528, 1.510}, {0.2451, 0.7560, 1.344, 2.152}};
    cx_plane band = gaussian(0, 1);
    for (uint32_t row = 0, half = 1; row < 3; row++, half *= 2) {
        const cx_quant_settings settings = settings_of("lloyd-max", 2 * half, 0);
        cx_quantizer *quantizer = NULL;
        assert_ok(cx_quantizer_fit(&settings, &band, &quantizer, NULL));
        for (uint32_t i = 0; i < half; i++) {
            assert_near(cx_quantizer_point(quantizer, half + i), levels[row][i], 0.005);
            assert_near(cx_quantizer_point(quantizer, half - 1 - i), -levels[row][i], 0.005);
        }
        cx_quantizer_free(quantizer);
    }
    cx_plane_free(&band);
}

static void parameters_remake_each_quantizer(void **state) {
    (void)state;
    const char *const names[] = {"range", "loading", "uniform", "deadzone", "lloyd-max"};
    cx_plane band = gaussian(100, 30);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const cx_quant_settings settings = settings_of(names[i], 3, 16);
        cx_quantizer *fitted = NULL, *restored = NULL;
        size_t count = 0;
        assert_ok(cx_quantizer_fit(&settings, &band, &fitted, NULL));
        const double *parameters = cx_quantizer_parameters(fitted, &count);
        assert_int_equal(cx_quantizer_restore(&settings, parameters, count - 1, &restored, NULL),
                         CX_ERROR_FORMAT);
        assert_int_equal(
            cx_quantizer_restore(&settings, (double[]){0.5, -1, 0}, count, &restored, NULL),
            CX_ERROR_FORMAT);
        assert_ok(cx_quantizer_restore(&settings, parameters, count, &restored, NULL));
        for (uint32_t symbol = 0; symbol < 3; symbol++)
            assert_near(cx_quantizer_point(restored, symbol), cx_quantizer_point(fitted, symbol),
                        0);
        cx_quantizer_free(fitted);
        cx_quantizer_free(restored);
    }
    cx_plane_free(&band);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(escapes_reconstruct_exactly),
        cmocka_unit_test(impossible_steps_are_refused),
        cmocka_unit_test(lloyd_max_finds_the_gaussian_levels),
        cmocka_unit_test(parameters_remake_each_quantizer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
