/* The reversible 5/3, against T.800's equations in plain integers. */
#include "wavelet/reversible.h"

#include "tests/wavelet/planes.h"

#define SIDE 40

static int32_t floor_divide(int32_t value, int32_t divisor) {
    return (value - (value % divisor + divisor) % divisor) / divisor;
}

static void split_line(int32_t *line, size_t stride, size_t length) {
    int32_t x[SIDE] = {0};
    for (size_t i = 0; i < length; i++)
        x[i] = line[i * stride];
    for (size_t i = 1; i < length; i += 2)
        x[i] -= floor_divide(x[i - 1] + x[i + 1 < length ? i + 1 : i - 1], 2);
    for (size_t i = 0; i < length; i += 2)
        x[i] += floor_divide(x[i > 0 ? i - 1 : 1] + x[i + 1 < length ? i + 1 : i - 1] + 2, 4);
    for (size_t i = 0; i < length; i++)
        line[(i / 2 + i % 2 * ((length + 1) / 2)) * stride] = x[i];
}

static void split_plane(int32_t *plane, size_t width, size_t height, uint32_t levels) {
    for (; levels > 0; levels--, width = (width + 1) / 2, height = (height + 1) / 2) {
        for (size_t y = 0; y < height; y++)
            split_line(plane + y * SIDE, 1, width);
        for (size_t x = 0; x < width; x++)
            split_line(plane + x, SIDE, height);
    }
}

static void assert_holds(const cx_plane *plane, const int32_t *expected) {
    for (size_t y = 0; y < plane->height; y++)
        for (size_t x = 0; x < plane->width; x++)
            assert_near(cx_plane_row(plane, y)[x], expected[y * SIDE + x], 0);
}

static void matches_the_equations_and_inverts(void **state) {
    (void)state;
    test_random random = random_start(53);
    for (size_t size = 0; size < SIDE * SIDE; size++) {
        const size_t width = size % SIDE + 1, height = size / SIDE + 1;
        const uint32_t levels = random_below(&random, cx_wavelet_max_levels(width, height) + 1);
        cx_plane samples = gapped_plane(width, height, 0),
                 coefficients = gapped_plane(width, height, 0);
        int32_t original[SIDE * SIDE], expected[SIDE * SIDE];
        /* A third of the planes hold only the extremes. */
        for (size_t i = 0; i < SIDE * SIDE; i++)
            expected[i] = original[i] = (int32_t)(size % 3 ? random_below(&random, 131073)
                                                           : 131072 * random_below(&random, 2)) -
                                        65536;
        for (size_t y = 0; y < height; y++)
            for (size_t x = 0; x < width; x++)
                cx_plane_row(&samples, y)[x] = (float)original[y * SIDE + x];
        split_plane(expected, width, height, levels);
        cx_reversible_forward(&samples, levels, &coefficients);
        assert_holds(&coefficients, expected);
        cx_reversible_inverse(&coefficients, levels, &samples);
        assert_holds(&samples, original);
        cx_plane_free(&samples);
        cx_plane_free(&coefficients);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(matches_the_equations_and_inverts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
