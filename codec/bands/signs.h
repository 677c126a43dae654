/* A sign's probability, by logistic regression on the signed neighbours. It starts from the
 * model's weights and learns as it goes, since each texture has correlations of its own. */
#ifndef CX_CODEC_BANDS_SIGNS_H
#define CX_CODEC_BANDS_SIGNS_H

#include "codec/bands/model.h"
#include "core/simd.h"

#define CX_SIGN_TOTAL 4096

typedef struct cx_sign_model {
    _Alignas(32) int32_t weights[CX_SIGN_FEATURES]; /* in 65536ths */
    _Alignas(32) int32_t inputs[CX_SIGN_FEATURES];  /* in 256ths */
} cx_sign_model;

static CX_ALWAYS_INLINE int32_t cx_clip(int32_t value, int32_t limit) {
    value = value < -limit ? -limit : value;
    return value > limit ? limit : value;
}

/* 4096 / (1 + e^-z) for z in 256ths, along straight lines between every half. */
static CX_ALWAYS_INLINE int32_t cx_logistic(int32_t z) {
    static const int32_t knots[] = {2048, 2550, 2994, 3349, 3608, 3785, 3902,
                                    3976, 4022, 4051, 4069, 4079, 4086};
    const int32_t size = cx_clip(z < 0 ? -z : z, 12 * 128 - 1), knot = size >> 7;
    const int32_t high = knots[knot] + ((knots[knot + 1] - knots[knot]) * (size & 127) >> 7);
    return z < 0 ? CX_SIGN_TOTAL - high : high;
}

/* The probability of a minus. For a Gaussian of spread s about a prediction p, the log-odds of a
 * magnitude m go as m p / s^2, so that is how the neighbours are scaled. */
static CX_ALWAYS_INLINE int32_t cx_sign_predict(cx_sign_model *model,
                                                const int16_t *const *neighbours, size_t x,
                                                uint32_t magnitude, uint32_t activity) {
    const uint32_t spread = (activity >> 8) + 3 * magnitude + 6; /* in 16ths */
    const int32_t gain = (int32_t)(((uint64_t)magnitude << 32) / ((uint64_t)spread * spread));
    const int32_t reach = (int32_t)(spread / 8) + 1; /* two spreads: an outlier says little */
    for (uint32_t i = 0; i < CX_SIGN_FEATURES; i++)
        model->inputs[i] = neighbours[i][x];
    int32_t sum = 0;
#pragma omp simd reduction(+ : sum)
    for (uint32_t i = 0; i < CX_SIGN_FEATURES; i++) {
        model->inputs[i] = cx_clip(cx_clip(model->inputs[i], reach) * gain >> 16, 1023);
        sum += model->inputs[i] * (model->weights[i] >> 4);
    }
    return cx_logistic(-(sum >> 12));
}

static CX_ALWAYS_INLINE void cx_sign_learn(cx_sign_model *model, int32_t minus_probability,
                                           bool is_minus) {
    const int32_t error = minus_probability - (is_minus ? CX_SIGN_TOTAL : 0);
#pragma omp simd
    for (uint32_t i = 0; i < CX_SIGN_FEATURES; i++)
        model->weights[i] =
            cx_clip(model->weights[i] + ((error * model->inputs[i] + 1024) >> 11), (1 << 19) - 1);
}

#endif
