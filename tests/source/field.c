/* The Gaussian field, against its closed forms. */
#include "tests/support/support.h"

#include <ctxlab/source.h>

#include <gsl/gsl_math.h>

static double covariance(const cx_plane *field, size_t across, size_t down) {
    const size_t size = field->width;
    double sum = 0;
    for (size_t y = 0; y < size; y++)
        for (size_t x = 0; x < size; x++)
            sum += (field->data[y * field->stride + x] - 128.0) *
                   (field->data[(y + down) % size * field->stride + (x + across) % size] - 128.0);
    return sum / (double)(size * size);
}

static void check_covariances(const char *source, double rho) {
    cx_plane field;
    assert_ok(cx_source_load(source, 1, &field, NULL, NULL));
    for (size_t down = 0; down < 3; down++)
        for (size_t across = 0; across < 3; across++)
            assert_near(covariance(&field, across, down) / 400, pow(rho, (double)(across + down)),
                        0.03);
    cx_plane_free(&field);
}

static void covariance_is_a_power_of_rho(void **state) {
    (void)state;
    check_covariances("field:size=256", 0);
    check_covariances("field:size=256,rho=0.7", 0.7);
    check_covariances("field:size=255,rho=-0.5", -0.5);
}

/* One bin of the periodogram, by the DFT's definition. */
static double power_at(const cx_plane *field, size_t across, size_t down) {
    const double size = (double)field->width;
    double real = 0, imaginary = 0;
    for (size_t y = 0; y < field->height; y++)
        for (size_t x = 0; x < field->width; x++) {
            const double angle = 2 * M_PI * (double)(x * across + y * down) / size;
            real += (field->data[y * field->stride + x] - 128.0) * cos(angle);
            imaginary += (field->data[y * field->stride + x] - 128.0) * sin(angle);
        }
    return (real * real + imaginary * imaginary) / (size * size);
}

static void measured_spectrum_is_the_power_law(void **state) {
    (void)state;
    static const char source[] = "field:size=16,beta=2";
    static const size_t bins[][2] = {{1, 0}, {0, 2}, {3, 4}, {13, 4}, {7, 7}};
    static const double squared_cycles[] = {1, 4, 25, 25, 98};
    const uint64_t seeds = 1000;
    cx_plane spectrum, field;
    assert_ok(cx_source_spectrum(source, &spectrum, NULL));
    double sums[5] = {0};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        assert_ok(cx_source_load(source, seed, &field, NULL, NULL));
        for (size_t i = 0; i < 5; i++)
            sums[i] += power_at(&field, bins[i][0], bins[i][1]);
        cx_plane_free(&field);
    }
    for (size_t i = 0; i < 5; i++) {
        const double stated = spectrum.data[bins[i][1] * spectrum.stride + bins[i][0]];
        assert_near(stated * squared_cycles[i] / spectrum.data[1], 1, 1e-5);
        assert_near(sums[i] / (double)seeds / stated, 1, 0.12); /* 4 standard errors */
    }
    cx_plane_free(&spectrum);
}

static void other_sources_and_clipping_are_refused(void **state) {
    (void)state;
    cx_plane spectrum;
    assert_int_equal(cx_source_spectrum("leaves:", &spectrum, NULL), CX_ERROR_UNSUPPORTED);
    assert_int_equal(cx_source_spectrum("field:sigma=26", &spectrum, NULL), CX_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(covariance_is_a_power_of_rho),
        cmocka_unit_test(measured_spectrum_is_the_power_law),
        cmocka_unit_test(other_sources_and_clipping_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
