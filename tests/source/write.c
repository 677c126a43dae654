/* Written images read back exactly, or are refused. */
#include "tests/codec/images.h"

#include <unistd.h>

static void check_written(const char *name, uint32_t channels, uint32_t maxval, uint32_t gain,
                          uint32_t repeats) {
    test_random random = random_start(maxval);
    cx_image image = patterned(NOISE, 13, 5, channels, maxval, &random), back;
    const char *path = scratch_path(name);
    assert_ok(cx_image_write(&image, path, NULL));
    assert_ok(cx_image_load(path, 0, &back, NULL));
    assert_true(back.width == 13 && back.height == 5 && back.channels == channels * repeats);
    assert_int_equal(back.maxval, maxval * gain);
    for (size_t i = 0; i < back.width * back.height * back.channels; i++)
        assert_int_equal(back.samples[i], image.samples[i / repeats] * gain);
    cx_image_free(&image);
    cx_image_free(&back);
}

static void what_a_format_holds_reads_back(void **state) {
    (void)state;
    static const uint32_t maxvals[] = {1, 3, 15, 255, 65535};
    for (size_t i = 0; i < 5; i++)
        for (uint32_t channels = 1; channels <= 4; channels++)
            check_written("a.PNG", channels, maxvals[i],
                          channels > 1 && i < 3 ? 255 / maxvals[i] : 1, 1);
    for (uint32_t maxval = 1; maxval <= UINT16_MAX; maxval *= 16) {
        check_written("a.pgm", 1, maxval, 1, 1);
        check_written("a.pnm", 3, maxval, 1, 1);
        check_written("a.ppm", 1, maxval, 1, 3);
    }
}

static void check_refused(const char *name, uint32_t channels, uint32_t maxval, const char *text) {
    cx_image image = patterned(WHITE, 2, 2, channels, maxval, NULL);
    const char *path = scratch_path(name);
    cx_error error;
    assert_int_not_equal(cx_image_write(&image, path, &error), CX_OK);
    assert_contains(error.message, name);
    assert_contains(error.message, text);
    assert_int_not_equal(access(path, F_OK), 0);
    cx_image_free(&image);
}

static void what_it_cannot_hold_is_refused(void **state) {
    (void)state;
    check_refused("b.png", 1, 1023, "maxval of 1023");
    check_refused("b.pnm", 2, 255, "alpha");
    check_refused("b.pgm", 3, 255, "colour");
    check_refused("b.jpg", 1, 255, "no format");
}

static void grey_follows_the_formula(void **state) {
    (void)state;
    uint16_t samples[] = {1000, 0, 0, 7, 0, 1000, 0, 7, 0, 0, 1000, 7};
    const cx_image image = {
        .samples = samples, .width = 3, .height = 1, .channels = 4, .maxval = 1000};
    const uint16_t expected[] = {299, 587, 114};
    cx_image grey;
    assert_ok(cx_image_to_grey(&image, &grey, NULL));
    assert_true(grey.channels == 1 && grey.maxval == 1000);
    assert_memory_equal(grey.samples, expected, sizeof expected);
    cx_image_free(&grey);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_format_holds_reads_back),
        cmocka_unit_test(what_it_cannot_hold_is_refused),
        cmocka_unit_test(grey_follows_the_formula),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
