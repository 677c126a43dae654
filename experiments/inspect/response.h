/* What a filter bank does, found by sending impulses through the transform itself. */
#ifndef INSPECT_RESPONSE_H
#define INSPECT_RESPONSE_H

#include <ctxlab/wavelet.h>

/* Equal steps from 0 to half a cycle a sample. */
#define RESPONSE_STEPS 256U

typedef enum bank_side {
    ANALYSIS,
    SYNTHESIS,
    SIDES
} bank_side;
typedef enum bank_pass {
    LOW_PASS,
    HIGH_PASS,
    PASSES
} bank_pass;

typedef struct bank_response {
    double gain[SIDES][PASSES][RESPONSE_STEPS + 1];
} bank_response;

cx_status bank_response_of(const cx_filter *filter, bank_response *response, cx_error *error);

/* The energy in the picture of a unit coefficient at the centre of a subband: 1 if the bank is
 * orthonormal. Only the size of `picture` is read. */
cx_status synthesis_weight(const cx_filter *filter, const cx_plane *picture, uint32_t levels,
                           uint32_t subband, double *weight, cx_error *error);

#endif
