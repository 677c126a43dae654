/* Applying a fitted quantizer: samples to symbols, and back. */
#include "core/plane.h"
#include "quant/quantizer.h"

#include <float.h>
#include <math.h>

/* No early exit, so that the loop vectorises. */
static bool all_finite(const float *row, size_t count) {
    uint32_t bad = 0;
    for (size_t x = 0; x < count; x++)
        bad |= !(fabsf(row[x]) <= FLT_MAX);
    return !bad;
}

cx_status cx_quant_check_band(const cx_plane *band, cx_error *error) {
    const cx_status status = cx_check_size(band->width, band->height, error);
    for (size_t y = 0; !status && y < band->height; y++)
        if (!all_finite(cx_plane_row(band, y), band->width))
            return CX_FAIL(error, CX_ERROR_FORMAT,
                           "row %zu has a sample that is infinite or not a number; replace it", y);
    return status;
}

static void quantize_row(const cx_quantizer *quantizer, const float *row, uint16_t *symbols,
                         size_t count) {
    const double low = quantizer->low;
    const double cells = quantizer->symbols;
    const double last = cells - 1;
    /* With no span, the least step between floats must already pass the last cell. */
    const double span = quantizer->span > 0 ? quantizer->span : FLT_TRUE_MIN;
    for (size_t x = 0; x < count; x++) {
        /* A product with 1 / span would drop some samples on a cell's edge into the cell below. */
        double cell = (row[x] - low) * cells / span;
        cell = cell > 0 ? cell : 0;
        cell = cell < last ? cell : last;
        symbols[x] = (uint16_t)(int32_t)cell;
    }
}

cx_status cx_quantize(const cx_quantizer *quantizer, const cx_plane *band, cx_symbols *symbols,
                      cx_error *error) {
    *symbols = (cx_symbols){0};
    cx_status status = cx_quant_check_band(band, error);
    if (!status)
        status = cx_symbols_alloc(symbols, band->width, band->height, quantizer->symbols, error);
    if (status)
        return status;
    for (size_t y = 0; y < band->height; y++)
        quantize_row(quantizer, cx_plane_row(band, y), symbols->data + y * band->width,
                     band->width);
    uint16_t zero = 0;
    quantize_row(quantizer, &(const float){0}, &zero, 1);
    symbols->zero = zero;
    return CX_OK;
}

double cx_quantizer_point(const cx_quantizer *quantizer, uint32_t symbol) {
    return quantizer->low + (symbol + 0.5) * (quantizer->span / quantizer->symbols);
}

cx_status cx_dequantize(const cx_quantizer *quantizer, const cx_symbols *symbols, cx_plane *band,
                        cx_error *error) {
    if (band->width != symbols->width || band->height != symbols->height)
        return CX_FAIL(error, CX_ERROR_ARGUMENT,
                       "%zu x %zu symbols need a plane of that size, not %zu x %zu", symbols->width,
                       symbols->height, band->width, band->height);
    if (symbols->alphabet != quantizer->symbols)
        return CX_FAIL(
            error, CX_ERROR_ARGUMENT,
            "the alphabet has %u symbols and the quantizer %u; use the one that made them",
            symbols->alphabet, quantizer->symbols);
    const cx_quantizer cells = *quantizer;
    for (size_t y = 0; y < band->height; y++) {
        const uint16_t *source = symbols->data + y * band->width;
        float *row = cx_plane_row(band, y);
        for (size_t x = 0; x < band->width; x++)
            row[x] = (float)cx_quantizer_point(&cells, source[x]);
    }
    return CX_OK;
}
