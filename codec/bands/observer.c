#include "codec/bands/observer.h"

#include <math.h>
#include <stdlib.h>

static cx_class_statistics *class_of(cx_observer *observer, const cx_band_coder *coder) {
    return &observer->classes[coder->lattice == CX_EXACT_LATTICE][coder->band_class];
}

/* Weighting by the inverse variance, which is that of a geometric distribution, makes least
 * squares nearly the maximum-likelihood fit. */
static void add_equation(cx_class_statistics *sums, const double *values, uint32_t activity) {
    const double mean = activity / 4096.0 + 0.02, weight = 1 / (mean * (mean + 1.5));
    for (size_t i = 0; i < CX_FEATURES; i++) {
        const double weighted = weight * values[i];
        for (size_t j = i; j <= CX_FEATURES && weighted != 0; j++)
            sums->products[i][j] += weighted * values[j];
    }
}

void cx_observe_row(cx_observer *observer, const cx_band_coder *coder, const float *row,
                    const int32_t *indices) {
    /* Plenty for so few weights. The finest bands have the most samples to spare. */
    const uint64_t sampling = coder->band_class % 12 < 3 ? 17 : 5;
    const cx_surroundings *around = &coder->around;
    uint32_t state = coder->state, west = 0, far_west = 0;
    for (size_t x = 0; x < around->own.width; x++) {
        const uint32_t activity = cx_activity_at(around, x, west, far_west);
        const cx_place place = cx_place_of(activity, around->slope_classes[x]);
        const uint32_t index = (uint32_t)abs(indices[x]), units = cx_units_of(index, state);
        cx_context_statistics *seen =
            &observer->contexts[coder->lattice + (state & 1)][coder->band_class][place.context];
        uint32_t *count = &seen->tokens[cx_token_of(index >> place.shift)];
        *count += *count < UINT32_MAX / 2;
        if (index) {
            const uint32_t point = (index < CX_POINTS ? index : CX_POINTS) - 1;
            seen->misses[point] += (double)(fabsf(row[x]) / coder->unit) - units;
            seen->point_counts[point]++;
            observer->signs_in_band++;
        }
        if (++observer->samples % sampling == 0) {
            double values[CX_FEATURES + 1] = {west, far_west, [CX_FEATURES] = cx_clip_units(units)};
            for (size_t i = 2; i < CX_FEATURES; i++)
                values[i] = (double)around->features[i][x] / (1 << cx_feature_scales[i]);
            add_equation(class_of(observer, coder), values, activity);
        }
        far_west = west;
        west = cx_clip_units(units);
        state = coder->trellis.next[state][index & 1];
    }
}

void cx_observe_band(cx_observer *observer, const cx_band_coder *coder) {
    cx_class_statistics *sums = class_of(observer, coder);
    /* The root keeps a few busy pictures from deciding for all. */
    const double weight = sqrt((double)observer->signs_in_band);
    for (size_t i = 0; i < CX_SIGN_FEATURES; i++)
        sums->sign_weights[i] += weight * coder->signs.weights[i];
    sums->signs += weight;
    observer->signs_in_band = 0;
}
