#include "source/h264/syntax/slice_header.h"

#include "core/memory.h"
#include "source/h264/syntax/remedies.h"

#include <inttypes.h>

/* Table 7-6, modulo 5. SP and SI follow. */
static const cx_slice_type SLICE_TYPES[] = {CX_SLICE_P, CX_SLICE_B, CX_SLICE_I};
#define END_OF_MODIFICATIONS 3U
/* How many codes follow each memory_management_control_operation. */
static const uint8_t MARKING_OPERANDS[] = {0, 1, 1, 2, 1, 0, 1};

static uint32_t list_count(cx_slice_type type) {
    return type == CX_SLICE_B ? 2 : type == CX_SLICE_P ? 1 : 0;
}

static void read_order_count(cx_rbsp *bits, const cx_sequence_set *sequence,
                             const cx_picture_set *set, cx_picture_identity *picture) {
    if (sequence->order_type == 2 || sequence->order_deltas_are_zero)
        return;
    picture->order_codes[0] = sequence->order_type == 0
                                  ? cx_rbsp_bits(bits, sequence->order_lsb_bits)
                                  : cx_rbsp_code(bits);
    if (set->has_bottom_order)
        picture->order_codes[1] = cx_rbsp_code(bits);
}

/* 7.3.3.1 */
static void pass_list_modification(cx_rbsp *bits) {
    if (!cx_rbsp_flag(bits))
        return;
    while (!bits->fault &&
           cx_rbsp_unsigned(bits, END_OF_MODIFICATIONS, "bad reference list modification") !=
               END_OF_MODIFICATIONS)
        cx_rbsp_code(bits);
}

/* A flag, and if it is set a weight and an offset for each plane. */
static void pass_weights(cx_rbsp *bits, uint32_t planes) {
    if (!cx_rbsp_flag(bits))
        return;
    for (uint32_t i = 0; i < 2 * planes; i++)
        cx_rbsp_code(bits);
}

/* 7.3.3.2 */
static void pass_weight_table(cx_rbsp *bits, uint32_t references) {
    cx_rbsp_unsigned(bits, 7, "bad luma_log2_weight_denom");
    cx_rbsp_unsigned(bits, 7, "bad chroma_log2_weight_denom");
    for (uint32_t i = 0; i < references; i++) {
        pass_weights(bits, 1);
        pass_weights(bits, 2);
    }
}

static void read_references(cx_rbsp *bits, const cx_picture_set *set, cx_slice_header *header) {
    const bool is_b = header->type == CX_SLICE_B;
    const uint32_t lists = list_count(header->type);
    uint32_t *references = header->setup.references;
    if (is_b)
        cx_rbsp_flag(bits); /* direct_spatial_mv_pred_flag */
    if (cx_rbsp_flag(bits))
        for (uint32_t list = 0; list < lists; list++)
            references[list] =
                1 + cx_rbsp_unsigned(bits, CX_MAX_REFERENCES - 1, "bad num_ref_idx_active");
    for (uint32_t list = 0; list < lists; list++)
        pass_list_modification(bits);
    if (is_b ? set->has_weights_in_b : set->has_weights_in_p)
        pass_weight_table(bits, references[0] + (is_b ? references[1] : 0));
}

/* 7.3.3.3 */
static void pass_marking(cx_rbsp *bits, bool is_idr) {
    if (is_idr) {
        cx_rbsp_bits(bits, 2); /* no_output_of_prior_pics_flag, long_term_reference_flag */
        return;
    }
    for (bool goes_on = cx_rbsp_flag(bits); goes_on;) {
        const uint32_t operation =
            cx_rbsp_unsigned(bits, sizeof(MARKING_OPERANDS) - 1, "bad reference marking");
        for (uint32_t i = 0; i < MARKING_OPERANDS[operation]; i++)
            cx_rbsp_code(bits);
        goes_on = operation != 0;
    }
}

static void pass_deblocking(cx_rbsp *bits) {
    if (cx_rbsp_unsigned(bits, 2, "bad disable_deblocking_filter_idc") == 1)
        return;
    cx_rbsp_signed(bits, -6, 6, "bad slice_alpha_c0_offset");
    cx_rbsp_signed(bits, -6, 6, "bad slice_beta_offset");
}

/* From idr_pic_id to the first byte of CABAC's data. */
static void read_rest(cx_rbsp *bits, const cx_sequence_set *sequence, const cx_picture_set *set,
                      cx_slice_header *header) {
    cx_slice_setup *setup = &header->setup;
    *setup = (cx_slice_setup){.references = {set->references[0], set->references[1]},
                              .transform_8x8_mode = set->transform_8x8_mode,
                              .direct_8x8_inference = sequence->direct_8x8_inference};
    if (header->picture.is_idr)
        header->picture.idr_pic_id = cx_rbsp_unsigned(bits, UINT16_MAX, "bad idr_pic_id");
    read_order_count(bits, sequence, set, &header->picture);
    if (set->has_redundant_count) /* no profile has both CABAC and redundant pictures */
        cx_rbsp_unsigned(bits, 0, "bad redundant_pic_cnt");
    if (header->type != CX_SLICE_I)
        read_references(bits, set, header);
    if (header->picture.is_reference)
        pass_marking(bits, header->picture.is_idr);
    if (header->type != CX_SLICE_I)
        setup->cabac_init_idc = cx_rbsp_unsigned(bits, 2, "bad cabac_init_idc");
    header->qp =
        set->qp + cx_rbsp_signed(bits, -set->qp, CX_MAX_QP - set->qp, "bad slice_qp_delta");
    if (set->has_deblocking_control)
        pass_deblocking(bits);
    while (!bits->fault && bits->position % 8 != 0)
        cx_rbsp_require(bits, cx_rbsp_flag(bits), "bad cabac_alignment_one_bit");
    setup->data = bits->data + bits->position / 8;
    setup->size = bits->size - bits->position / 8;
    cx_rbsp_require(bits, setup->size > 0, "a slice has no data");
}

static cx_status check_sets(const cx_sequence_set *sequence, const cx_picture_set *set,
                            cx_error *error) {
    const char *refusal = sequence->refusal ? sequence->refusal : set->refusal;
    if (refusal)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED, "%s", refusal);
    if (sequence->width > CX_MAX_MACROBLOCKS_A_SIDE ||
        sequence->height > CX_MAX_MACROBLOCKS_A_SIDE ||
        sequence->width * sequence->height > CX_MAX_MACROBLOCKS)
        return CX_FAIL(error, CX_ERROR_LIMIT,
                       "pictures of %" PRIu64 "x%" PRIu64 " macroblocks are past level 6.2's limit "
                       "of %u, and %u a side; scale the video down",
                       sequence->width, sequence->height, CX_MAX_MACROBLOCKS,
                       CX_MAX_MACROBLOCKS_A_SIDE);
    return CX_OK;
}

cx_status cx_read_slice_header(cx_rbsp *bits, const cx_parameter_sets *sets,
                               cx_slice_header *header, cx_error *error) {
    cx_picture_identity *picture = &header->picture;
    header->first_macroblock = cx_rbsp_code(bits);
    const uint32_t type = cx_rbsp_unsigned(bits, 9, "bad slice_type") % 5;
    header->picture_set = cx_rbsp_unsigned(bits, CX_PICTURE_SETS - 1, "bad pic_parameter_set_id");
    const cx_picture_set *set = &sets->pictures[header->picture_set];
    const cx_sequence_set *sequence = &sets->sequences[set->sequence_set];
    cx_rbsp_require(bits, set->is_present && sequence->is_present,
                    "a slice uses a parameter set that the stream has not given");
    if (bits->fault)
        return CX_OK;
    if (type >= CX_COUNT_OF(SLICE_TYPES))
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "the stream has SP or SI slices, which are not read" CX_ENCODE);
    const cx_status status = check_sets(sequence, set, error);
    if (status)
        return status;
    header->type = SLICE_TYPES[type];
    picture->width = (uint32_t)sequence->width;
    picture->height = (uint32_t)sequence->height;
    cx_rbsp_require(bits, header->first_macroblock < picture->width * picture->height,
                    "a slice starts outside its picture");
    cx_rbsp_require(bits, !picture->is_idr || header->type == CX_SLICE_I,
                    "an IDR picture has a predicted slice");
    picture->frame_num = cx_rbsp_bits(bits, sequence->frame_num_bits);
    if (!sequence->frames_only && cx_rbsp_flag(bits))
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "the stream is interlaced (PAFF), which is not read" CX_DEINTERLACE);
    read_rest(bits, sequence, set, header);
    return CX_OK;
}
