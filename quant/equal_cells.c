/* K equal cells over an interval: the shape of `range` and `loading`. */
#include "quant/quantizer.h"

#include <float.h>

static bool valid(const cx_quantizer *quantizer) {
    return quantizer->parameters[CX_EQUAL_SPAN] >= 0;
}

static void quantize(const cx_quantizer *quantizer, const float *row, uint16_t *symbols,
                     size_t count) {
    const double low = quantizer->parameters[CX_EQUAL_LOW];
    const double cells = quantizer->symbols;
    const double last = cells - 1;
    /* With no span, the least step between floats must already pass the last cell. */
    const double fitted_span = quantizer->parameters[CX_EQUAL_SPAN];
    const double span = fitted_span > 0 ? fitted_span : FLT_TRUE_MIN;
    for (size_t x = 0; x < count; x++) {
        /* A product with 1 / span would drop some samples on a cell's edge into the cell below. */
        double cell = (row[x] - low) * cells / span;
        cell = cell > 0 ? cell : 0;
        cell = cell < last ? cell : last;
        symbols[x] = (uint16_t)(int32_t)cell;
    }
}

static double point(const cx_quantizer *quantizer, double cell) {
    const double width = quantizer->parameters[CX_EQUAL_SPAN] / quantizer->symbols;
    return quantizer->parameters[CX_EQUAL_LOW] + (cell + 0.5) * width;
}

const cx_quant_cells cx_equal_cells = {
    .parameter_count = CX_EQUAL_PARAMETERS, .valid = valid, .quantize = quantize, .point = point};
