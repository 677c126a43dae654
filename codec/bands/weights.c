/* Fits the weights of a model. */
#include "codec/bands/observer.h"

#include <math.h>

void cx_start_weights(cx_codec_model *model) {
    /* W and N twice as much as each of the other near neighbours. */
    const cx_band_weights plain = {.activity = {820, 410, 820, 820, 410}};
    for (size_t exact = 0; exact < 2; exact++)
        for (size_t band_class = 0; band_class < CX_BAND_CLASSES; band_class++)
            model->weights[exact][band_class] = plain;
}

/* Non-negative least squares by coordinate descent, held near the old weights where the data say
 * little. */
static void fit(const cx_class_statistics *sums, uint16_t stored[CX_FEATURES]) {
    const double inertia = 20, most = 1;
    double weights[CX_FEATURES];
    for (size_t i = 0; i < CX_FEATURES; i++)
        weights[i] = stored[i] / 4096.0;
    for (int sweep = 0; sweep < 400; sweep++) {
        for (size_t i = 0; i < CX_FEATURES; i++) {
            double wanted = sums->products[i][CX_FEATURES] + inertia * stored[i] / 4096.0;
            for (size_t j = 0; j < CX_FEATURES; j++)
                if (j != i)
                    wanted -= weights[j] * (i < j ? sums->products[i][j] : sums->products[j][i]);
            weights[i] = fmin(most, fmax(0, wanted / (sums->products[i][i] + inertia)));
        }
    }
    for (size_t i = 0; i < CX_FEATURES; i++)
        stored[i] = (uint16_t)lround(weights[i] * 4096);
}

void cx_refit_weights(const cx_observer *observer, cx_codec_model *model) {
    for (size_t exact = 0; exact < 2; exact++)
        for (size_t band_class = 0; band_class < CX_BAND_CLASSES; band_class++)
            fit(&observer->classes[exact][band_class], model->weights[exact][band_class].activity);
}

void cx_refit_signs(const cx_observer *observer, cx_codec_model *model) {
    for (size_t exact = 0; exact < 2; exact++) {
        for (size_t band_class = 0; band_class < CX_BAND_CLASSES; band_class++) {
            const cx_class_statistics *sums = &observer->classes[exact][band_class];
            int16_t *weights = model->weights[exact][band_class].signs;
            for (size_t i = 0; i < CX_SIGN_FEATURES && sums->signs > 0; i++)
                weights[i] = (int16_t)(sums->sign_weights[i] / sums->signs / 16);
        }
    }
}
