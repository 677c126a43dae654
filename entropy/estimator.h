#ifndef CX_ENTROPY_ESTIMATOR_H
#define CX_ENTROPY_ESTIMATOR_H

#include "entropy/range_coder.h"

#include <ctxlab/entropy.h>

/* Delta as the fraction prior / step, so that the coder works in integers: a symbol's frequency
 * is count * step + prior. */
typedef struct cx_weights {
    uint32_t prior, step;
} cx_weights;

/* Exact for a delta of up to four decimals, and otherwise the nearest fraction that keeps every
 * total under 2^45. */
cx_weights cx_weights_of(double delta);

/* A hair under range / total. Each symbol waits for the last one's range but not for its own
 * total, so a reciprocal takes the division out of that chain. */
static inline uint64_t cx_estimator_unit(uint64_t range, uint64_t total) {
    /* Just far enough below 2^63 that rounding cannot take the quotient above the true one. */
    const uint64_t reciprocal =
        2 * (uint64_t)(int64_t)(0x1.ffffffffffffp62 / (double)(int64_t)total);
#ifdef __SIZEOF_INT128__
    return (uint64_t)(__extension__(unsigned __int128) range * reciprocal >> 64);
#else
    const uint64_t a = range >> 32, b = range & UINT32_MAX;
    const uint64_t c = reciprocal >> 32, d = reciprocal & UINT32_MAX;
    const uint64_t middle = a * d + (b * d >> 32);
    return a * c + (middle >> 32) + ((b * c + (middle & UINT32_MAX)) >> 32);
#endif
}

static inline void cx_estimator_encode(cx_encoder *encoder, cx_interval interval) {
    if (cx_encoder_has_room(encoder))
        cx_encode_in_units(encoder, cx_estimator_unit(encoder->range, interval.total), interval);
}

static inline uint64_t cx_estimator_target(cx_decoder *decoder, uint64_t total) {
    return cx_decode_in_units(decoder, cx_estimator_unit(decoder->range, total), total);
}

#endif
