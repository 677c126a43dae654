#include "source/h264/data/parser.h"

#include "core/memory.h"

#include <string.h>

/* Two flags for each of 384 coefficients, and eight reference indices of 32 bins, with room over.
 */
enum {
    MOST_BINS_A_MACROBLOCK = 1280
};

cx_status cx_slice_parser_open(cx_slice_parser **parser, cx_error *error) {
    *parser = cx_alloc_zeroed(1, sizeof **parser);
    if (!*parser)
        return CX_OUT_OF_MEMORY(error);
    cx_cabac_fill_tables(&(*parser)->cabac);
    cx_fill_scans(*parser);
    return CX_OK;
}

void cx_slice_parser_close(cx_slice_parser *parser) {
    if (!parser)
        return;
    free(parser->bins);
    free(parser->rows);
    free(parser);
}

/* Only macroblocks of the same slice are available. */
static const cx_macroblock *earlier(const cx_slice_parser *parser, const cx_h264_slice *slice,
                                    bool in_picture, uint32_t distance) {
    if (!in_picture || distance > slice->macroblocks)
        return &parser->absent;
    return &parser->rows[(slice->macroblocks - distance) % (slice->width + 2)];
}

static void find_neighbours(cx_slice_parser *parser, const cx_h264_slice *slice) {
    const uint32_t width = slice->width, x = (slice->first_macroblock + slice->macroblocks) % width;
    parser->current = &parser->rows[slice->macroblocks % (width + 2)];
    parser->a = earlier(parser, slice, x > 0, 1);
    parser->b = earlier(parser, slice, true, width);
    parser->c = earlier(parser, slice, x + 1 < width, width - 1);
    parser->d = earlier(parser, slice, x > 0, width + 1);
}

/* The last bit of the code is the rbsp_stop_one_bit, and only zeros may follow. x264 sets the very
 * last bit of that byte in some frames, so that one is let pass. */
static bool ends_at_trailing_bits(const cx_cabac *cabac) {
    const size_t stop = cabac->position - 1;
    const uint32_t stop_bit = 0x80U >> stop % 8;
    const uint32_t tail = cabac->data[stop / 8] & (2 * stop_bit - 1);
    for (size_t i = stop / 8 + 1; i < cabac->size; i++)
        if (cabac->data[i])
            return false;
    return tail == stop_bit || tail == (stop_bit | 1);
}

static cx_status parse_macroblocks(cx_slice_parser *parser, cx_h264_slice *slice, cx_error *error) {
    cx_cabac *cabac = &parser->cabac;
    for (bool ended = false; !ended && !parser->damage;) {
        if (slice->first_macroblock + slice->macroblocks >= slice->width * slice->height) {
            parser->damage = "the slice runs past the picture's last macroblock";
            break;
        }
        cx_bin *bins = cx_grow(parser->bins, &parser->bin_capacity,
                               parser->bin_count + MOST_BINS_A_MACROBLOCK, sizeof *bins);
        if (!bins)
            return CX_OUT_OF_MEMORY(error);
        parser->bins = bins;
        find_neighbours(parser, slice);
        cx_parse_macroblock(parser);
        slice->kinds[parser->current->kind]++;
        slice->macroblocks++;
        ended = !parser->damage && cx_cabac_terminate(cabac);
        if (cabac->position > 8 * cabac->size)
            parser->damage = "the slice is cut short";
    }
    if (!parser->damage && !ends_at_trailing_bits(cabac))
        parser->damage = "the slice does not end at its trailing bits";
    return parser->damage ? CX_FAIL(error, CX_ERROR_FORMAT, "%s", parser->damage) : CX_OK;
}

cx_status cx_parse_slice_data(cx_slice_parser *parser, const cx_slice_setup *setup,
                              cx_h264_slice *slice, size_t *offset, cx_error *error) {
    *offset = 0;
    if (slice->width == 0)
        return CX_FAIL(error, CX_ERROR_FORMAT, "the picture has no width");
    cx_macroblock *rows =
        cx_grow(parser->rows, &parser->row_capacity, slice->width + 2, sizeof *rows);
    if (!rows)
        return CX_OUT_OF_MEMORY(error);
    parser->rows = rows;
    parser->setup = setup;
    parser->type = slice->type;
    parser->changed_qp = false;
    parser->bin_count = 0;
    parser->recorded_cost = 0;
    slice->macroblocks = 0;
    memset(slice->kinds, 0, sizeof slice->kinds);

    cx_cabac *cabac = &parser->cabac;
    cabac->data = setup->data;
    cabac->size = setup->size;
    cabac->position = 0;
    cabac->spent = 0;
    cx_cabac_start_contexts(cabac, slice->type == CX_SLICE_I ? 0 : setup->cabac_init_idc + 1,
                            slice->qp);
    parser->damage =
        cx_cabac_start_engine(cabac) ? NULL : "the slice starts with no arithmetic code";
    const cx_status status = parse_macroblocks(parser, slice, error);

    *offset = cabac->position / 8 < cabac->size ? cabac->position / 8 : cabac->size;
    slice->data_bits = cabac->position;
    slice->other_bits = (double)(cabac->spent - parser->recorded_cost) / CX_BIN_COST_PARTS;
    slice->bins = parser->bins;
    slice->bin_count = parser->bin_count;
    return status;
}
