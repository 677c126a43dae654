/* Vaisey and Jin's subband quantizer: K equal cells from the band's minimum to its maximum. */
#include "core/plane.h"
#include "quant/quantizer.h"

#include <string.h>

/* Compilers vectorise the minimum of integers but not of floats. Flipping the magnitude of a
 * negative float makes its bits sort as its value does, and flipping again restores them. */
static int32_t flip_negative(int32_t bits) {
    return bits < 0 ? bits ^ INT32_MAX : bits;
}

static int32_t key_of(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return flip_negative(bits);
}

static double value_of(int32_t key) {
    const int32_t bits = flip_negative(key);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static bool fit(const cx_quant_settings *settings, const cx_plane *band, cx_quantizer *quantizer) {
    (void)settings;
    int32_t least = INT32_MAX;
    int32_t most = INT32_MIN;
    for (size_t y = 0; y < band->height; y++) {
        const float *row = cx_plane_row(band, y);
        for (size_t x = 0; x < band->width; x++) {
            const int32_t key = key_of(row[x]);
            least = key < least ? key : least;
            most = key > most ? key : most;
        }
    }
    quantizer->parameters[CX_EQUAL_LOW] = value_of(least);
    quantizer->parameters[CX_EQUAL_SPAN] = value_of(most) - value_of(least);
    return true;
}

const cx_quant_rule cx_quant_range = {.name = "range", .cells = &cx_equal_cells, .fit = fit};
