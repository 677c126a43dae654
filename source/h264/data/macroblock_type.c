/* mb_type: tables 9-36 and 9-37, and their contexts in table 9-39. */
#include "source/h264/data/parser.h"

/* One binarization while it is read. Each of its places is a source of its own. */
typedef struct bin_string {
    cx_slice_parser *parser;
    uint32_t source, history;
} bin_string;

static uint32_t next_bin(bin_string *bins, uint32_t context) {
    const uint32_t parameters = cx_neighbour_traits(bins->parser) | (bins->history & 15) << 16;
    const uint32_t bin = cx_take_bin(bins->parser, bins->source++, context, parameters);
    bins->history = bins->history << 1 | bin;
    return bin;
}

static bool is_whole_intra(const cx_macroblock *macroblock) {
    return macroblock->exists && macroblock->kind > CX_MB_I_8X8;
}

static void parse_intra_type(cx_slice_parser *parser) {
    /* By slice type: for I_NxN, luma, chroma, chroma AC, and the two bits of the mode. */
    static const uint8_t contexts[3][6] = {
        {3, 6, 7, 8, 9, 10}, {17, 18, 19, 19, 20, 20}, {32, 33, 34, 34, 35, 35}};
    const uint8_t *context = contexts[parser->type];
    cx_macroblock *own = parser->current;
    bin_string bins = {parser, CX_BINS_INTRA_TYPE, 0};
    const uint32_t around = parser->type == CX_SLICE_I
                                ? (uint32_t)is_whole_intra(parser->a) + is_whole_intra(parser->b)
                                : 0;
    own->is_intra = true;
    if (!next_bin(&bins, context[0] + around)) {
        own->kind = CX_MB_I_4X4;
        return;
    }
    if (cx_cabac_terminate(&parser->cabac)) {
        own->kind = CX_MB_I_PCM;
        return;
    }
    own->kind = CX_MB_I_16X16;
    own->luma_pattern = next_bin(&bins, context[1]) ? 15 : 0;
    if (next_bin(&bins, context[2]))
        own->chroma_pattern = (uint8_t)(1 + next_bin(&bins, context[3]));
    bins.source = CX_BINS_INTRA_TYPE + 4;
    const uint32_t high = next_bin(&bins, context[4]);
    own->luma_mode = (uint8_t)(2 * high + next_bin(&bins, context[5]));
}

static cx_partition_lists parse_p_type(cx_slice_parser *parser) {
    static const cx_macroblock_kind kinds[2][2] = {{CX_MB_16X16, CX_MB_8X8},
                                                   {CX_MB_8X16, CX_MB_16X8}};
    bin_string bins = {parser, CX_BINS_P_TYPE, 0};
    if (next_bin(&bins, 14)) {
        parse_intra_type(parser);
    } else {
        const uint32_t halved = next_bin(&bins, 15);
        parser->current->kind = kinds[halved][next_bin(&bins, 16 + halved)];
    }
    return (cx_partition_lists){{1, 1}};
}

enum {
    B_8X8 = 22,
    B_INTRA = 23
};

static bool has_own_motion(const cx_macroblock *macroblock) {
    return macroblock->exists && macroblock->kind != CX_MB_SKIP && macroblock->kind != CX_MB_DIRECT;
}

/* Its number in table 7-14. */
static uint32_t read_b_type(cx_slice_parser *parser) {
    bin_string bins = {parser, CX_BINS_B_TYPE, 0};
    if (!next_bin(&bins, 27U + has_own_motion(parser->a) + has_own_motion(parser->b)))
        return 0;
    if (!next_bin(&bins, 30))
        return 1 + next_bin(&bins, 32);
    for (uint32_t i = 0; i < 4; i++)
        next_bin(&bins, i ? 32 : 31);
    const uint32_t four = bins.history & 15;
    if (four < 8)
        return 3 + four;
    if (four < 13)
        return 12 + 2 * (four - 8) + next_bin(&bins, 32);
    static const uint8_t last_three[] = {B_INTRA, 11, B_8X8};
    return last_three[four - 13];
}

static cx_partition_lists parse_b_type(cx_slice_parser *parser) {
    /* Each pair is two types, 16x8 and then 8x16. */
    static const cx_partition_lists pairs[] = {{{1, 1}}, {{2, 2}}, {{1, 2}}, {{2, 1}}, {{1, 3}},
                                               {{2, 3}}, {{3, 1}}, {{3, 2}}, {{3, 3}}};
    const uint32_t type = read_b_type(parser);
    cx_macroblock *own = parser->current;
    if (type < 4) {
        own->kind = type ? CX_MB_16X16 : CX_MB_DIRECT;
        return (cx_partition_lists){{(uint8_t)type}};
    }
    if (type < B_8X8) {
        own->kind = type % 2 ? CX_MB_8X16 : CX_MB_16X8;
        return pairs[(type - 4) / 2];
    }
    if (type == B_8X8)
        own->kind = CX_MB_8X8;
    else
        parse_intra_type(parser);
    return (cx_partition_lists){{0}};
}

cx_partition_lists cx_parse_type(cx_slice_parser *parser) {
    if (parser->type != CX_SLICE_I)
        return parser->type == CX_SLICE_P ? parse_p_type(parser) : parse_b_type(parser);
    parse_intra_type(parser);
    return (cx_partition_lists){{0}};
}
