#ifndef CX_ENTROPY_ESTIMATOR_H
#define CX_ENTROPY_ESTIMATOR_H

#include <ctxlab/entropy.h>

/* Delta as the fraction prior / step, so that the coder works in integers: a symbol's frequency
 * is count * step + prior. */
typedef struct cx_weights {
    uint32_t prior, step;
} cx_weights;

/* Exact for a delta of up to four decimals, and otherwise the nearest fraction that keeps every
 * total under 2^45. */
cx_weights cx_weights_of(double delta);

#endif
