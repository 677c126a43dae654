/* slice_header(): clause 7.3.3 of H.264. */
#ifndef CX_SOURCE_H264_SYNTAX_SLICE_HEADER_H
#define CX_SOURCE_H264_SYNTAX_SLICE_HEADER_H

#include "source/h264/data/slice_data.h"
#include "source/h264/syntax/parameter_sets.h"

/* What all slices of a picture share, and what tells it from the next (7.4.1.2.4). */
typedef struct cx_picture_identity {
    bool is_idr, is_reference;
    uint32_t frame_num, idr_pic_id;
    uint32_t order_codes[2];
    uint32_t width, height;
} cx_picture_identity;

typedef struct cx_slice_header {
    cx_picture_identity picture;
    cx_slice_type type;
    uint32_t picture_set, first_macroblock;
    int32_t qp;
    cx_slice_setup setup;
} cx_slice_header;

/* The caller sets `is_idr` and `is_reference` in an otherwise zeroed header. Damage is left in
 * `bits->fault`; the status tells of a refusal or a limit. */
cx_status cx_read_slice_header(cx_rbsp *bits, const cx_parameter_sets *sets,
                               cx_slice_header *header, cx_error *error);

#endif
