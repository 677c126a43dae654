/* The built-in sources, and folders of sources. */
#include "tests/support/support.h"

#include <ctxlab/source.h>

#include <math.h>
#include <string.h>
#include <sys/stat.h>

static void check_moments(const char *source, double correlation) {
    cx_plane signal;
    cx_source_info info;
    assert_ok(cx_source_load(source, 1, &signal, &info, NULL));
    assert_true(info.is_signal && signal.height == 1 && signal.width == 1000000);
    double power = 0, product = 0, product_of_squares = 0;
    for (size_t i = 1; i < signal.width; i++) {
        const double now = signal.data[i], before = signal.data[i - 1];
        power += now * now;
        product += now * before;
        product_of_squares += now * now * before * before;
    }
    assert_near(power / 1e6, 1, 0.02);
    assert_near(product / 1e6, correlation, 0.02);
    /* Isserlis's theorem, which sign flips leave alone. */
    assert_near(product_of_squares / 1e6, 1 + 2 * 0.9 * 0.9, 0.1);
    cx_plane_free(&signal);
}

static void gmf_has_memory_without_correlation(void **state) {
    (void)state;
    check_moments("gmf:n=1e6", 0);
    check_moments("gmf:rho=0.9,n=1e6,flip=0", 0.9);
}

static uint64_t hash_of(const char *source, uint64_t seed) {
    cx_plane samples;
    cx_source_info info;
    assert_ok(cx_source_load(source, seed, &samples, &info, NULL));
    cx_plane_free(&samples);
    return info.hash;
}

static void own_seed_wins(void **state) {
    (void)state;
    assert_true(hash_of("leaves:size=9,seed=5", 1) == hash_of("leaves:width=9,height=9", 5));
    assert_true(hash_of("leaves:size=9", 0) != hash_of("leaves:size=9", 1));
    assert_true(hash_of("gmf:n=9", 0) != hash_of("gmf:n=9", UINT64_C(1) << 32));
}

static void leaves_has_heavy_tails(void **state) {
    (void)state;
    cx_image image;
    assert_ok(cx_image_load("leaves", 1, &image, NULL));
    assert_true(image.width == 512 && image.height == 512 && image.maxval == 255);
    const size_t count = image.width * image.height;
    double second = 0, fourth = 0;
    for (size_t i = 1; i < count; i++) {
        const double step = image.samples[i] - image.samples[i - 1];
        second += step * step;
        fourth += pow(step, 4);
    }
    assert_true(fourth * (double)count / (second * second) > 6); /* a Gaussian's kurtosis is 3 */
    cx_image_free(&image);
}

static void bad_parameters_are_named(void **state) {
    (void)state;
    static const char *const bad[] = {"gmf:rho=1",   "gmf:rho=nan",  "gmf:rho=", "gmf:n=1.5",
                                      "gmf:n=1e99",  "gmf:n=5x",     "gmf:n",    "gmf:size=3",
                                      "gmf:seed=-1", "leaves:size=0"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        cx_plane samples;
        cx_error error;
        assert_int_equal(cx_source_load(bad[i], 1, &samples, NULL, &error), CX_ERROR_ARGUMENT);
        assert_contains(error.message, bad[i]);
    }
    cx_image image;
    assert_int_equal(cx_image_load("leaves:size=20000", 1, &image, NULL), CX_ERROR_LIMIT);
    assert_int_equal(cx_image_load("gmf", 1, &image, NULL), CX_ERROR_UNSUPPORTED);
    assert_false(cx_source_is_builtin("./gmf") || cx_source_is_builtin("leaves.png"));
}

static void folders_expand_in_natural_order(void **state) {
    (void)state;
    cx_source_list *list;
    const char *sources[] = {scratch_path("set"), "missing.png"};
    assert_ok(mkdir(sources[0], 0700));
    assert_int_equal(cx_source_list_expand(sources, 2, &list, NULL), CX_ERROR_IO);
    assert_ok(cx_file_write(scratch_path("set/a10"), "P1 1 1 0", 8, NULL));
    assert_ok(cx_file_write(scratch_path("set/a2.PNG"), "damaged", 7, NULL));
    assert_ok(cx_file_write(scratch_path("set/.hidden.pbm"), "P1 1 1 0", 8, NULL));
    assert_ok(cx_file_write(scratch_path("set/notes"), "P100 notes", 10, NULL));
    sources[0] = scratch_path("set");
    assert_ok(cx_source_list_expand(sources, 2, &list, NULL));
    assert_int_equal(cx_source_list_count(list), 3);
    assert_contains(cx_source_list_at(list, 0), "set/a2.PNG");
    assert_contains(cx_source_list_at(list, 1), "set/a10");
    assert_string_equal(cx_source_list_at(list, 2), "missing.png");
    cx_source_list_free(list);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gmf_has_memory_without_correlation),
        cmocka_unit_test(own_seed_wins),
        cmocka_unit_test(leaves_has_heavy_tails),
        cmocka_unit_test(bad_parameters_are_named),
        cmocka_unit_test(folders_expand_in_natural_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
