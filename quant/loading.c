/* The quantizer of Vaisey and Jin's GM-F experiment: K equal cells that reach `loading` standard
 * deviations each side of the mean. Both moments are measured on the band. */
#include "core/plane.h"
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

/* The mean of (sample - centre), or of its square. */
static double moment(const cx_plane *band, double centre, bool squared) {
    double sum = 0;
    for (size_t y = 0; y < band->height; y++) {
        const float *row = cx_plane_row(band, y);
        for (size_t x = 0; x < band->width; x++) {
            const double offset = row[x] - centre;
            sum += squared ? offset * offset : offset;
        }
    }
    return sum / (double)(band->width * band->height);
}

static void fit(const cx_quant_settings *settings, const cx_plane *band, cx_quantizer *quantizer) {
    const double mean = moment(band, 0, false);
    const double reach = settings->loading * sqrt(moment(band, mean, true));
    quantizer->low = mean - reach;
    quantizer->span = 2 * reach;
}

const cx_quant_rule cx_quant_loading = {.name = "loading", .check = check, .fit = fit};
