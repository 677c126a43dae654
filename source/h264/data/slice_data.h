/* slice_data() under CABAC: clauses 7.3.4, 7.3.5 and 9.3 of H.264. */
#ifndef CX_SOURCE_H264_DATA_SLICE_DATA_H
#define CX_SOURCE_H264_DATA_SLICE_DATA_H

#include <ctxlab/h264.h>

/* What the parameter sets and the slice header decide. All of it has been checked. */
typedef struct cx_slice_setup {
    uint32_t cabac_init_idc;
    uint32_t references[2]; /* num_ref_idx_active of each list: 1 to 32 */
    bool transform_8x8_mode, direct_8x8_inference;
    /* From the first byte after cabac_alignment_one_bit to the end of the RBSP. */
    const uint8_t *data;
    size_t size;
} cx_slice_setup;

typedef struct cx_slice_parser cx_slice_parser;

cx_status cx_slice_parser_open(cx_slice_parser **parser, cx_error *error);
void cx_slice_parser_close(cx_slice_parser *parser);

/* Reads the slice's type, qp (0 to 51), width, height and first_macroblock, and fills its
 * macroblocks, kinds, data_bits, other_bits and bins. On failure, `offset` is the byte of `data`
 * that had been reached. */
cx_status cx_parse_slice_data(cx_slice_parser *parser, const cx_slice_setup *setup,
                              cx_h264_slice *slice, size_t *offset, cx_error *error);

#endif
