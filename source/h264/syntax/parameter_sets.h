/* Sequence and picture parameter sets: clauses 7.3.2.1 and 7.3.2.2 of H.264. Only what decides the
 * parsing of slices is kept.
 *
 * A set's `refusal` counts only once a slice uses it: a stream may carry sets for other layers. */
#ifndef CX_SOURCE_H264_SYNTAX_PARAMETER_SETS_H
#define CX_SOURCE_H264_SYNTAX_PARAMETER_SETS_H

#include "source/h264/syntax/bits.h"

#define CX_SEQUENCE_SETS 32U
#define CX_PICTURE_SETS 256U
#define CX_MAX_REFERENCES 32U
#define CX_MAX_QP 51

/* Level 6.2's MaxFS, and sqrt(8 MaxFS) for a side (A.3.1). */
#define CX_MAX_MACROBLOCKS 139264U
#define CX_MAX_MACROBLOCKS_A_SIDE 1055U

typedef struct cx_sequence_set {
    bool is_present;
    const char *refusal;
    uint64_t width, height; /* in macroblocks, not yet held to the limits */
    uint32_t frame_num_bits;
    uint32_t order_type, order_lsb_bits; /* of the picture order count */
    bool order_deltas_are_zero;
    bool frames_only, direct_8x8_inference;
} cx_sequence_set;

typedef struct cx_picture_set {
    bool is_present;
    const char *refusal;
    uint32_t sequence_set;
    uint32_t references[2];
    int32_t qp;
    bool has_bottom_order, has_deblocking_control, has_redundant_count;
    bool has_weights_in_p, has_weights_in_b;
    bool transform_8x8_mode;
} cx_picture_set;

typedef struct cx_parameter_sets {
    cx_sequence_set sequences[CX_SEQUENCE_SETS];
    cx_picture_set pictures[CX_PICTURE_SETS];
} cx_parameter_sets;

/* Damage is left in `bits->fault`. */
void cx_read_sequence_set(cx_rbsp *bits, cx_parameter_sets *sets);
void cx_read_picture_set(cx_rbsp *bits, cx_parameter_sets *sets);

#endif
