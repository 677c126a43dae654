#ifndef CX_ENTROPY_CODE_LENGTH_H
#define CX_ENTROPY_CODE_LENGTH_H

#include <ctxlab/entropy.h>

/* log2 of start (start + 1) ... (start + count - 1): the factors of an adaptive code's
 * probability. `start` must be positive. */
double cx_log2_rising(double start, uint64_t count);

/* cx_adaptive_bits, for a histogram that lists only `length` of its symbols' counts. */
double cx_adaptive_bits_listed(const uint64_t *counts, size_t length, uint32_t alphabet,
                               double delta);

#endif
