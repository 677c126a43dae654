/* Rate control keeps its promises, measured on files and decoded pixels. */
#include "tests/codec/images.h"

static void a_rate_is_met_within_a_percent(void **state) {
    (void)state;
    cx_image image;
    assert_ok(cx_image_load("leaves:size=160", 1, &image, NULL));
    for (uint32_t i = 0; i < 4; i++) {
        const size_t budget = (size_t)800 << i;
        cx_bytes file = encoded(&image, CX_TARGET_BPP, 0.25 * (1 << i), 3 - i);
        assert_in_range(file.size, budget - budget / 100, budget);
        assert_true(error_of(&image, &file) > 0);
        cx_bytes_free(&file);
    }
    cx_image_free(&image);
}

static void a_psnr_is_reached_on_any_image(void **state) {
    (void)state;
    test_random random = random_start(4);
    for (uint32_t i = 0; i < 4 * PATTERNS; i++) {
        const double target = i % 5 ? 10 + 50 * random_unit(&random) : 200;
        cx_image image =
            patterned((pattern)(i / 4), 33, 20, 1 + i % 4, i % 3 ? 255 : 65535, &random);
        cx_bytes file = encoded(&image, CX_TARGET_PSNR, target, 3);
        cx_bytes exact = encoded(&image, CX_TARGET_LOSSLESS, 0, 3);
        const double allowed = pow(image.maxval, 2) / pow(10, target / 10);
        const double error = error_of(&image, &file);
        assert_true(error <= allowed && file.size <= exact.size);
        if (i / 4 == NOISE && target < 50)
            assert_true(error > 0.9 * allowed);
        cx_bytes_free(&file);
        cx_bytes_free(&exact);
        cx_image_free(&image);
    }
}

static void lossless_is_used_when_it_fits(void **state) {
    (void)state;
    test_random random = random_start(5);
    cx_image image = patterned(NOISE, 32, 32, 3, 255, &random);
    cx_bytes exact = encoded(&image, CX_TARGET_LOSSLESS, 0, 3);
    for (size_t short_by = 0; short_by < 2; short_by++) {
        cx_bytes file = encoded(&image, CX_TARGET_BPP, (double)(exact.size - short_by) / 128, 3);
        assert_true(file.size <= exact.size - short_by);
        assert_true(short_by || error_of(&image, &file) == 0);
        cx_bytes_free(&file);
    }
    cx_bytes_free(&exact);
    cx_image_free(&image);
}

static void assert_refused(const cx_image *image, cx_target target, double value,
                           const char *text) {
    cx_encode_settings settings = cx_encode_defaults();
    settings.target = target;
    settings.value = value;
    cx_bytes file;
    cx_error error;
    assert_int_not_equal(cx_image_encode(image, &settings, &file, NULL, &error), CX_OK);
    assert_null(file.data);
    assert_contains(error.message, text);
}

static void impossible_requests_are_refused(void **state) {
    (void)state;
    test_random random = random_start(6);
    cx_image image = patterned(EXTREMES, 32, 32, 2, 65535, &random);
    assert_refused(&image, CX_TARGET_BPP, 0.5, "lossless alpha");
    assert_refused(&image, CX_TARGET_BPP, 1e-9, "smallest file");
    assert_refused(&image, CX_TARGET_BPP, NAN, "above 0");
    assert_refused(&image, CX_TARGET_PSNR, INFINITY, "above 0");
    assert_refused(&image, CX_TARGET_STEP, 0, "a step is from");
    assert_refused(&image, CX_TARGET_STEP, 0.001, "too fine");
    image.maxval = 255;
    assert_refused(&image, CX_TARGET_LOSSLESS, 0, "above the maxval");
    cx_image_free(&image);
}

/* Chequers give the largest differences between neighbouring indices. */
static void the_finest_step_allowed_is_exact(void **state) {
    (void)state;
    test_random random = random_start(7);
    for (uint32_t i = 0; i < 4 * (CX_MAX_EFFORT + 1); i++) {
        const size_t side = i % 2 ? 9 : 33;
        cx_image image = patterned(i % 4 < 2 ? CHEQUERS : EXTREMES, side, side, 1, 65535, &random);
        cx_encode_settings settings = cx_encode_defaults();
        settings.effort = i / 4;
        settings.value = 0.0039;
        cx_bytes file;
        while (cx_image_encode(&image, &settings, &file, NULL, NULL) == CX_ERROR_LIMIT)
            settings.value *= 1.02;
        assert_near(error_of(&image, &file), 0, 0);
        cx_bytes_free(&file);
        cx_image_free(&image);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rate_is_met_within_a_percent),
        cmocka_unit_test(a_psnr_is_reached_on_any_image),
        cmocka_unit_test(lossless_is_used_when_it_fits),
        cmocka_unit_test(impossible_requests_are_refused),
        cmocka_unit_test(the_finest_step_allowed_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
