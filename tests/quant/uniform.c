/* The quantizers with equal cells. */
#include "tests/support/support.h"

#include <ctxlab/quant.h>

#include <float.h>
#include <math.h>

static cx_plane row_of(float *values, size_t count) {
    return (cx_plane){.data = values, .width = count, .height = 1, .stride = count};
}

static cx_quantizer *fitted(const char *name, uint32_t symbols, cx_plane band) {
    cx_quant_settings settings = cx_quant_defaults();
    settings.name = name;
    settings.symbols = symbols;
    cx_quantizer *quantizer = NULL;
    assert_ok(cx_quantizer_fit(&settings, &band, &quantizer, NULL));
    return quantizer;
}

static void check_symbol(const cx_quantizer *quantizer, float value, uint32_t symbol,
                         uint32_t zero) {
    const cx_plane band = row_of(&value, 1);
    cx_symbols symbols;
    assert_ok(cx_quantize(quantizer, &band, &symbols, NULL));
    assert_int_equal(symbols.data[0], symbol);
    assert_int_equal(symbols.zero, zero);
    cx_symbols_free(&symbols);
}

static void a_cell_starts_exactly_at_its_edge(void **state) {
    (void)state;
    for (uint32_t span = 1; span <= 255; span++) {
        cx_quantizer *quantizer = fitted("range", 24, row_of((float[]){(float)span, 0}, 2));
        for (uint32_t value = 0; value < span; value++)
            check_symbol(quantizer, (float)value, value * 24 / span, 0);
        check_symbol(quantizer, (float)span, 23, 0);
        cx_quantizer_free(quantizer);
    }
}

static void end_cells_absorb_what_is_beyond(void **state) {
    (void)state;
    cx_quantizer *quantizer = fitted("range", 4, row_of((float[]){-3, -9, -1}, 3));
    check_symbol(quantizer, -FLT_MAX, 0, 3);
    check_symbol(quantizer, nextafterf(-7, -8), 0, 3);
    check_symbol(quantizer, -7, 1, 3);
    check_symbol(quantizer, FLT_MAX, 3, 3);
    cx_quantizer_free(quantizer);
    quantizer = fitted("range", CX_MAX_ALPHABET, row_of((float[]){-FLT_MAX, FLT_MAX}, 2));
    check_symbol(quantizer, FLT_MAX, CX_MAX_ALPHABET - 1, CX_MAX_ALPHABET / 2);
    cx_quantizer_free(quantizer);
}

static void a_constant_band_is_kept_exactly(void **state) {
    (void)state;
    for (int i = 0; i < 6; i++) {
        const float value = 0.1F * (float)(i % 3 - 1);
        cx_quantizer *quantizer =
            fitted(i < 3 ? "range" : "loading", 24, row_of((float[]){value, value, value}, 3));
        check_symbol(quantizer, value, 0, value < 0 ? 23 : 0);
        assert_near(cx_quantizer_point(quantizer, 0), value, 0);
        cx_quantizer_free(quantizer);
    }
}

static void loading_cells_are_a_quarter_of_a_deviation(void **state) {
    (void)state;
    /* A mean of 1 and a deviation of 2. */
    cx_quantizer *quantizer = fitted("loading", 32, row_of((float[]){-1, 3}, 2));
    for (uint32_t symbol = 0; symbol < 32; symbol++) {
        const float edge = -7 + 0.5F * (float)symbol;
        check_symbol(quantizer, edge, symbol, 14);
        assert_near(cx_quantizer_point(quantizer, symbol), edge + 0.25, 0);
    }
    cx_quantizer_free(quantizer);
}

static void a_strided_band_returns_within_half_a_cell(void **state) {
    (void)state;
    test_random random = random_start(4);
    float data[9][40];
    float restored[9][40];
    for (size_t y = 0; y < 9; y++)
        for (size_t x = 0; x < 40; x++)
            data[y][x] = x < 37 ? (float)(48 * random_unit(&random) - 10) : NAN;
    data[3][36] = -10;
    data[8][5] = 38;
    const cx_plane band = {(float *)data, 37, 9, 40};
    cx_plane output = {(float *)restored, 37, 9, 40};
    cx_quantizer *quantizer = fitted("range", 24, band);
    cx_symbols symbols;
    assert_ok(cx_quantize(quantizer, &band, &symbols, NULL));
    assert_int_equal(symbols.zero, 5);
    assert_ok(cx_dequantize(quantizer, &symbols, &output, NULL));
    for (size_t y = 0; y < 9; y++)
        for (size_t x = 0; x < 37; x++)
            assert_near(restored[y][x], data[y][x], 1);
    output.width--;
    assert_int_equal(cx_dequantize(quantizer, &symbols, &output, NULL), CX_ERROR_ARGUMENT);
    cx_symbols_free(&symbols);
    cx_quantizer_free(quantizer);
}

static void samples_must_be_finite(void **state) {
    (void)state;
    const cx_quant_settings settings = cx_quant_defaults();
    const float bad[] = {NAN, INFINITY, -INFINITY};
    cx_quantizer *quantizer = fitted("range", 2, row_of((float[]){0, 1}, 2));
    for (size_t i = 0; i < 19; i++) {
        float values[19] = {0};
        values[i] = bad[i % 3];
        const cx_plane band = row_of(values, 19);
        cx_quantizer *refused = NULL;
        cx_symbols symbols;
        assert_int_equal(cx_quantizer_fit(&settings, &band, &refused, NULL), CX_ERROR_FORMAT);
        assert_int_equal(cx_quantize(quantizer, &band, &symbols, NULL), CX_ERROR_FORMAT);
        assert_null(refused);
        assert_null(symbols.data);
    }
    cx_quantizer_free(quantizer);
}

static void check_refused(const char *name, uint32_t symbols, double loading, const char *advice) {
    const cx_quant_settings settings = {.name = name, .symbols = symbols, .loading = loading};
    cx_error error;
    assert_int_equal(cx_quant_check(&settings, &error), CX_ERROR_ARGUMENT);
    assert_contains(error.message, advice);
}

static void bad_settings_are_refused(void **state) {
    (void)state;
    check_refused("rnage", 24, 4, "range, loading");
    check_refused(NULL, 24, 4, "range, loading");
    check_refused("range", 1, 4, "2 to 4096");
    check_refused("range", CX_MAX_ALPHABET + 1, 4, "2 to 4096");
    check_refused("loading", 24, 0, "above 0");
    check_refused("loading", 24, NAN, "above 0");
    check_refused("loading", 24, INFINITY, "at most");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cell_starts_exactly_at_its_edge),
        cmocka_unit_test(end_cells_absorb_what_is_beyond),
        cmocka_unit_test(a_constant_band_is_kept_exactly),
        cmocka_unit_test(loading_cells_are_a_quarter_of_a_deviation),
        cmocka_unit_test(a_strided_band_returns_within_half_a_cell),
        cmocka_unit_test(samples_must_be_finite),
        cmocka_unit_test(bad_settings_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
