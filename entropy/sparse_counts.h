/* The estimator's counts as one sorted list a cell. Memory follows the symbols that occur, and
 * totals have 64 bits. This is the plain form, which adaptive.h's tables must agree with. */
#ifndef CX_ENTROPY_SPARSE_COUNTS_H
#define CX_ENTROPY_SPARSE_COUNTS_H

#include "entropy/estimator.h"
#include "entropy/range_coder.h"

typedef struct cx_sparse_counts {
    struct cx_sparse_cell *cells;
    struct cx_sparse_entry *pool;
    size_t pool_used, pool_capacity;
    cx_weights weights;
    uint32_t alphabet, rescale;
    bool failed; /* memory ran out, and a symbol went uncounted */
} cx_sparse_counts;

cx_status cx_sparse_open(cx_sparse_counts *counts, uint32_t cells, uint32_t alphabet,
                         const cx_estimator *estimator, cx_error *error);
void cx_sparse_close(cx_sparse_counts *counts);

/* Returns the interval that it coded. */
cx_interval cx_sparse_encode(cx_sparse_counts *counts, cx_encoder *encoder, uint32_t cell,
                             uint32_t symbol);
uint32_t cx_sparse_decode(cx_sparse_counts *counts, cx_decoder *decoder, uint32_t cell);

#endif
