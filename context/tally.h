/* Counts symbols by raw context, over any number of bands. Memory follows the pairs of context and
 * symbol that occur. */
#ifndef CX_CONTEXT_TALLY_H
#define CX_CONTEXT_TALLY_H

#include "context/contexts.h"
#include "context/key_index.h"

typedef struct cx_tally {
    cx_layout layout;
    cx_key_index contexts, pairs;
    uint32_t *pair_counts;
    size_t pair_capacity;
    uint64_t excess_bits;
} cx_tally;

cx_status cx_tally_open(cx_tally *tally, const cx_layout *layout, cx_error *error);
void cx_tally_close(cx_tally *tally);

/* `of_samples`, unless NULL, receives each sample's raw context. */
cx_status cx_tally_band(cx_tally *tally, const cx_band *band, uint32_t *of_samples,
                        cx_error *error);

cx_status cx_tally_contexts(const cx_tally *tally, cx_contexts **contexts, cx_error *error);

#endif
