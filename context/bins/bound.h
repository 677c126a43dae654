#ifndef CX_CONTEXT_BINS_BOUND_H
#define CX_CONTEXT_BINS_BOUND_H

#include "context/binary/costs.h"
#include "context/bins/batch.h"

/* Adds the code length of each slice under its own mclcq quantizer of the full patterns. The
 * quantizer is designed on the slice and is not paid for, so no decoder reaches this. It bounds
 * any model of those patterns that starts from the same counts; better starting states may pass it.
 */
cx_status cx_bins_bound(const cx_bin_batch *batch, const cx_costs *costs, double *bits,
                        cx_error *error);

#endif
