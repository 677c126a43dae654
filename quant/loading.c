/* The quantizer of Vaisey and Jin's GM-F experiment: K equal cells that reach `loading` standard
 * deviations each side of the mean. Both moments are measured on the band. */
#include "quant/quantizer.h"

#include <math.h>

/* Far past any use: no sample of 2^28 can lie more than 2^14 deviations from their mean. */
#define MAX_LOADING 1e6

static cx_status check(const cx_quant_settings *settings, cx_error *error) {
    if (settings->loading > 0 && settings->loading <= MAX_LOADING)
        return CX_OK;
    return CX_FAIL(error, CX_ERROR_ARGUMENT,
                   "the loading factor must be above 0 and at most %.0f, not %g", MAX_LOADING,
                   settings->loading);
}

static bool fit(const cx_quant_settings *settings, const cx_plane *band, cx_quantizer *quantizer) {
    const double mean = cx_band_moment(band, 0, false);
    const double reach = settings->loading * sqrt(cx_band_moment(band, mean, true));
    quantizer->parameters[CX_EQUAL_LOW] = mean - reach;
    quantizer->parameters[CX_EQUAL_SPAN] = 2 * reach;
    return true;
}

const cx_quant_rule cx_quant_loading = {
    .name = "loading", .cells = &cx_equal_cells, .check = check, .fit = fit};
