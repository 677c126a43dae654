/* Baboon's subbands against those of an independent transform. */
#include "tests/wavelet/planes.h"

#include <ctxlab/source.h>

#include <stdlib.h>
#include <string.h>

/* A line of the reference starts: subband, samples, minimum, maximum. */
static void check_band(const cx_plane *band, char *line) {
    double fields[4];
    for (size_t i = 0; i < 4; i++)
        fields[i] = strtod(line + 1, &line);
    float least = INFINITY;
    float most = -INFINITY;
    for (size_t y = 0; y < band->height; y++) {
        for (size_t x = 0; x < band->width; x++) {
            least = fminf(least, cx_plane_row(band, y)[x]);
            most = fmaxf(most, cx_plane_row(band, y)[x]);
        }
    }
    assert_int_equal(band->width * band->height, (size_t)fields[1]);
    assert_near(least, fields[2], 0.002);
    assert_near(most, fields[3], 0.002);
}

static void extremes_match_the_reference(void **state) {
    (void)state;
    const char *const picture = "classic/baboon.png";
    (void)data_path(picture); /* skips before anything is allocated */
    cx_bytes reference;
    assert_ok(cx_bytes_read(data_path("../reference/baboon-bands.csv"), 4096, &reference, NULL));
    cx_plane samples;
    cx_source_info info;
    assert_ok(cx_source_load(data_path(picture), 0, &samples, &info, NULL));
    cx_plane coefficients = transformed(&samples, 3);
    char *line = strchr((char *)reference.data, '\n');
    uint32_t subband = 0;
    for (; line && line[1]; line = strchr(line + 1, '\n')) {
        const cx_plane band = cx_subband_view(&coefficients, 3, subband++);
        check_band(&band, line);
    }
    assert_int_equal(subband, 10);
    cx_plane_free(&coefficients);
    cx_plane_free(&samples);
    cx_bytes_free(&reference);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(extremes_match_the_reference)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
