/* Filter taps. A bank that loads must load again from its own text, and transform. */
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum {
    WIDTH = 7,
    HEIGHT = 4,
    LEVELS = 2
};

static void transform(const cx_filter *filter) {
    cx_plane samples, coefficients;
    REQUIRE(!cx_plane_alloc(&samples, WIDTH, HEIGHT, NULL));
    REQUIRE(!cx_plane_alloc(&coefficients, WIDTH, HEIGHT, NULL));
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++)
            samples.data[y * samples.stride + x] = (float)(x * y);
    REQUIRE(!cx_wavelet_forward(filter, &samples, LEVELS, &coefficients, NULL));
    REQUIRE(!cx_wavelet_inverse(filter, &coefficients, LEVELS, &samples, NULL));
    cx_plane_free(&samples);
    cx_plane_free(&coefficients);
}

bool fuzz_try(uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    REQUIRE(text);
    cx_filter *filter, *again;
    cx_error error = {0};
    const cx_status status = cx_filter_parse(text, &filter, &error);
    free(text);
    if (!accepted(status, &error))
        return false;
    REQUIRE(!cx_filter_parse(cx_filter_text(filter), &again, NULL));
    transform(filter);
    cx_filter_close(again);
    cx_filter_close(filter);
    return true;
}

void fuzz_make_seeds(void) {
    add_text_seed("9/7");
    add_text_seed(
        "# Daubechies\ndec_lo = [-0.1294095226, 0.2241438680, 0.8365163037, 0.4829629131]");
    add_text_seed("-1/8 1/4 3/4 1/4 -1/8\r\n-1/2 1 -1/2 % LeGall\r\n");
    add_text_seed("([0.5, 0.5], [-1, 1], [1, 1], [0.5, -0.5])");
    add_text_seed("version 1; dec_lo: 0 5e-1 0.5; dec_hi: -1 1");
}
