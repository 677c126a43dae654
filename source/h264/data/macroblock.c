/* macroblock_layer(): clause 7.3.5, with the contexts of 9.3.3.1.1. */
#include "source/h264/data/parser.h"

static bool is_coded(const cx_macroblock *macroblock) {
    return macroblock->exists && macroblock->kind != CX_MB_SKIP;
}

static uint8_t traits_of(const cx_macroblock *own) {
    return (uint8_t)(cx_flag(is_coded(own), 0) | cx_flag(own->is_intra, 1) |
                     cx_flag(own->kind <= CX_MB_I_8X8, 2) | cx_flag(cx_is_split(own), 3) |
                     cx_flag(own->kind == CX_MB_DIRECT, 4) | cx_flag(own->luma_pattern, 5) |
                     cx_flag(own->chroma_pattern, 6) | cx_flag(own->chroma_pattern == 2, 7));
}

static bool parse_skip(cx_slice_parser *parser) {
    const uint32_t parameters = cx_neighbour_traits(parser) | cx_flag(is_coded(parser->c), 16) |
                                cx_flag(is_coded(parser->d), 17) | cx_flag(parser->a->exists, 18) |
                                cx_flag(parser->b->exists, 19);
    const uint32_t first = parser->type == CX_SLICE_P ? 11 : 24;
    return cx_take_bin(parser, CX_BINS_SKIP, first + is_coded(parser->a) + is_coded(parser->b),
                       parameters);
}

/* To its neighbours, such a macroblock has every coefficient. */
static void skip_samples(cx_slice_parser *parser) {
    const size_t sample_bytes = 256 + 2 * 64;
    cx_cabac *cabac = &parser->cabac;
    const size_t end = ((cabac->position + 7) / 8 + sample_bytes) * 8;
    cabac->spent += (end - cabac->position) * CX_BIN_COST_PARTS;
    cabac->position = end;
    if (!cx_cabac_start_engine(cabac))
        parser->damage = "no arithmetic code follows an I_PCM macroblock";
    cx_macroblock *own = parser->current;
    own->luma_pattern = 15;
    own->chroma_pattern = 2;
    for (size_t plane = 0; plane < 3; plane++) {
        own->dc[plane] = (cx_block){UINT16_MAX, 16};
        for (size_t block = 0; block < 16; block++)
            own->blocks[plane][block] = own->dc[plane];
    }
}

static void parse_transform_size(cx_slice_parser *parser) {
    parser->current->transform_8x8 = cx_cabac_decision(
        &parser->cabac, 399U + parser->a->transform_8x8 + parser->b->transform_8x8);
}

static void parse_luma_modes(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    if (parser->setup->transform_8x8_mode)
        parse_transform_size(parser);
    own->kind = own->transform_8x8 ? CX_MB_I_8X8 : CX_MB_I_4X4;
    for (uint32_t block = 0; block < (own->transform_8x8 ? 4U : 16U); block++)
        if (!cx_cabac_decision(&parser->cabac, 68))
            for (uint32_t bit = 0; bit < 3; bit++)
                cx_cabac_decision(&parser->cabac, 69);
}

static uint32_t chroma_mode_flags(const cx_macroblock *beside) {
    return ((1U << beside->chroma_mode) - 1) | cx_flag(beside->exists, 3);
}

static void parse_chroma_mode(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    const uint32_t a = chroma_mode_flags(parser->a), b = chroma_mode_flags(parser->b);
    const uint32_t parameters = a | b << 4 | cx_flag(own->kind == CX_MB_I_16X16, 8) |
                                cx_flag(own->transform_8x8, 9) | (uint32_t)own->luma_mode << 10;
    uint32_t mode = 0;
    while (mode < 3 && cx_take_bin(parser, CX_BINS_CHROMA_MODE + mode,
                                   mode ? 67 : 64 + a % 2 + b % 2, parameters))
        mode++;
    own->chroma_mode = (uint8_t)mode;
}

static uint32_t quarter_is_empty(const cx_macroblock *macroblock, uint32_t quarter) {
    return macroblock->exists && !(macroblock->luma_pattern >> quarter & 1);
}

static void parse_pattern(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    for (uint32_t quarter = 0; quarter < 4; quarter++) {
        const uint32_t a = quarter_is_empty(quarter % 2 ? own : parser->a, quarter ^ 1);
        const uint32_t b = quarter_is_empty(quarter / 2 ? own : parser->b, quarter ^ 2);
        own->luma_pattern |=
            (uint8_t)(cx_cabac_decision(&parser->cabac, 73 + a + 2 * b) << quarter);
    }
    const int quarters = __builtin_popcount(own->luma_pattern);
    const uint32_t parameters = cx_neighbour_traits(parser) | cx_flag(own->is_intra, 16) |
                                cx_flag(cx_is_split(own), 17) | cx_flag(quarters > 0, 18) |
                                cx_flag(quarters > 1, 19) | cx_flag(quarters > 3, 20);
    uint32_t level = 0;
    for (; level < 2; level++) {
        const uint32_t context = 77 + 4 * level + cx_flag(parser->a->chroma_pattern > level, 0) +
                                 cx_flag(parser->b->chroma_pattern > level, 1);
        if (!cx_take_bin(parser, CX_BINS_CHROMA_PATTERN + level, context, parameters))
            break;
    }
    own->chroma_pattern = (uint8_t)level;
}

static bool parse_qp_change(cx_slice_parser *parser) {
    const uint32_t largest = 52; /* which stands for -26 */
    uint32_t value = 0;
    for (uint32_t context = 60U + parser->changed_qp; cx_cabac_decision(&parser->cabac, context);) {
        context = value ? 63 : 62;
        if (++value > largest) {
            parser->damage = "a change of QP is out of range";
            break;
        }
    }
    return value != 0;
}

/* Returns true if it changed the QP. */
static bool parse_layer(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    const cx_partition_lists lists = cx_parse_type(parser);
    if (own->kind == CX_MB_I_PCM) {
        skip_samples(parser);
        return false;
    }
    bool may_use_8x8 = false;
    if (own->kind == CX_MB_I_4X4)
        parse_luma_modes(parser);
    if (own->is_intra)
        parse_chroma_mode(parser);
    else
        may_use_8x8 = cx_parse_motion(parser, lists);
    if (own->kind != CX_MB_I_16X16) {
        parse_pattern(parser);
        if (own->luma_pattern && may_use_8x8 && parser->setup->transform_8x8_mode)
            parse_transform_size(parser);
        if (!own->luma_pattern && !own->chroma_pattern)
            return false;
    }
    const bool changed_qp = parse_qp_change(parser);
    cx_parse_residual(parser);
    return changed_qp;
}

void cx_parse_macroblock(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    *own = (cx_macroblock){.exists = true, .kind = CX_MB_SKIP};
    const bool skipped = parser->type != CX_SLICE_I && parse_skip(parser);
    parser->changed_qp = !skipped && parse_layer(parser);
    own->traits = traits_of(own);
}
