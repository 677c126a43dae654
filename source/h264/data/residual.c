/* residual() and residual_block_cabac(): clauses 7.3.5.3 and 9.3.3.1.3. */
#include "source/h264/data/parser.h"

/* ctxBlockCat. */
typedef enum category {
    LUMA_DC,
    LUMA_AC,
    LUMA_4X4,
    CHROMA_DC,
    CHROMA_AC,
    LUMA_8X8,
} category;

static const struct {
    uint16_t significant, last, level; /* the first context of each */
    uint8_t first, end;                /* scanning positions */
    uint8_t scan;
} categories[] = {
    {105, 166, 227, 0, 16, 1}, {120, 181, 237, 1, 16, 1}, {134, 195, 247, 0, 16, 1},
    {149, 210, 257, 0, 4, 0},  {152, 213, 266, 1, 16, 1}, {402, 417, 426, 0, 64, 2},
};

static void fill_scan(cx_scan_neighbours *scan, uint32_t side) {
    uint64_t mask_at[8][8] = {{0}};
    uint32_t position = 0;
    /* Zig-zag: odd diagonals run down to the left. */
    for (uint32_t diagonal = 0; diagonal < 2 * side - 1; diagonal++) {
        for (uint32_t i = 0; i <= diagonal; i++) {
            const uint32_t y = diagonal % 2 ? i : diagonal - i, x = diagonal - y;
            if (x >= side || y >= side)
                continue;
            mask_at[y][x] = (uint64_t)1 << position;
            scan->left[position] = x ? mask_at[y][x - 1] : 0;
            scan->above[position++] = y ? mask_at[y - 1][x] : 0;
        }
    }
}

void cx_fill_scans(cx_slice_parser *parser) {
    for (uint32_t i = 0; i < 3; i++)
        fill_scan(&parser->scans[i], 2U << i);
}

/* One block about to be read. */
typedef struct block_place {
    category kind;
    uint32_t plane, block;
    cx_block a, b;
    bool a_flag, b_flag; /* condTermFlagA and B */
} block_place;

static cx_block block_beside(const cx_slice_parser *parser, const block_place *place, cx_beside at,
                             bool *flag) {
    const bool is_dc = place->kind == LUMA_DC || place->kind == CHROMA_DC;
    cx_block found =
        is_dc ? at.macroblock->dc[place->plane] : at.macroblock->blocks[place->plane][at.block];
    *flag = at.macroblock->exists ? found.count != 0 : parser->current->is_intra;
    /* Positions in a scan of another size mean nothing here. */
    if (place->plane == 0 && at.macroblock->transform_8x8 != parser->current->transform_8x8)
        found.significant = 0;
    return found;
}

static block_place locate(const cx_slice_parser *parser, category kind, uint32_t plane,
                          uint32_t block) {
    block_place place = {.kind = kind, .plane = plane, .block = block};
    const uint32_t side = plane ? 2 : 4;
    place.a = block_beside(parser, &place, cx_block_left(parser, block, side), &place.a_flag);
    place.b = block_beside(parser, &place, cx_block_above(parser, block, side), &place.b_flag);
    return place;
}

static bool parse_coded_flag(cx_slice_parser *parser, const block_place *place) {
    const cx_macroblock *own = parser->current;
    const cx_block *quarter = &own->blocks[place->plane][place->block & 10];
    const cx_block *cb = place->kind == CHROMA_DC ? &own->dc[1] : &own->blocks[1][place->block];
    const uint32_t parameters =
        cx_flag(place->a_flag, 0) | cx_flag(place->a.count > 1, 1) |
        cx_flag(place->a.count > 3, 2) | cx_flag(place->b_flag, 3) |
        cx_flag(place->b.count > 1, 4) | cx_flag(place->b.count > 3, 5) |
        cx_flag(own->is_intra, 6) | cx_flag(place->block & 1, 7) | cx_flag(place->block & 4, 8) |
        cx_flag(quarter[0].count || quarter[1].count || quarter[4].count, 9) |
        cx_flag(place->plane == 2, 10) | cx_flag(place->plane == 2 && cb->count, 11) |
        cx_flag(own->dc[place->plane].count, 12) | cx_flag(own->luma_pattern, 13);
    const uint32_t context =
        85 + 4 * place->kind + cx_flag(place->a_flag, 0) + cx_flag(place->b_flag, 1);
    return cx_take_bin(parser, CX_BINS_CODED_BLOCK + place->kind, context, parameters);
}

static uint32_t coefficient_parameters(const block_place *place, const cx_scan_neighbours *scan,
                                       cx_block so_far, uint32_t position) {
    const uint64_t a = place->a.significant >> position, b = place->b.significant >> position;
    return position | cx_flag(a & 1, 6) | cx_flag(a > 1, 7) | cx_flag(b & 1, 8) |
           cx_flag(b > 1, 9) | cx_flag(so_far.significant << 1 >> position, 14) |
           cx_flag(so_far.significant & scan->left[position], 15) |
           cx_flag(so_far.significant & scan->above[position], 16) | cx_flag(so_far.count > 0, 17) |
           cx_flag(so_far.count > 1, 18) | cx_flag(so_far.count > 3, 19);
}

static cx_block parse_significance(cx_slice_parser *parser, const block_place *place) {
    const category kind = place->kind;
    const uint32_t around = (uint32_t)place->a.count + place->b.count;
    const uint32_t fixed = cx_flag(around > 1, 10) | cx_flag(around > 4, 11) |
                           cx_flag(around > 11, 12) | cx_flag(parser->current->is_intra, 13);
    cx_block block = {0};
    uint32_t position = categories[kind].first;
    for (; position + 1 < categories[kind].end; position++) {
        const uint32_t index = position - categories[kind].first;
        const uint32_t parameters =
            fixed |
            coefficient_parameters(place, &parser->scans[categories[kind].scan], block, position);
        if (!cx_take_bin(parser, CX_BINS_SIGNIFICANT + kind,
                         categories[kind].significant +
                             (kind == LUMA_8X8 ? cx_significant_8x8[index] : index),
                         parameters))
            continue;
        if (cx_take_bin(parser, CX_BINS_LAST + kind,
                        categories[kind].last + (kind == LUMA_8X8 ? cx_last_8x8[index] : index),
                        parameters))
            break;
        block.significant |= (uint64_t)1 << position;
        block.count++;
    }
    /* The one flagged as last, or else the block's final position. */
    block.significant |= (uint64_t)1 << position;
    block.count++;
    return block;
}

static void parse_levels(cx_slice_parser *parser, category kind, uint32_t count) {
    const uint32_t prefix_limit = 14, first = categories[kind].level;
    const uint32_t most_larger = kind == CHROMA_DC ? 3 : 4;
    cx_cabac *cabac = &parser->cabac;
    for (uint32_t ones = 0, larger = 0; ones + larger < count;) {
        const uint32_t by_ones = ones < 3 ? ones + 1 : 4;
        if (cx_cabac_decision(cabac, first + (larger ? 0 : by_ones))) {
            const uint32_t context = first + 5 + (larger < most_larger ? larger : most_larger);
            uint32_t prefix = 1;
            while (prefix < prefix_limit && cx_cabac_decision(cabac, context))
                prefix++;
            if (prefix == prefix_limit && cx_cabac_golomb(cabac, 0) == UINT32_MAX)
                parser->damage = "a coefficient is out of range";
            larger++;
        } else {
            ones++;
        }
        cx_cabac_bypass(cabac); /* the sign */
    }
}

static cx_block parse_block(cx_slice_parser *parser, category kind, uint32_t plane,
                            uint32_t block) {
    const block_place place = locate(parser, kind, plane, block);
    /* In 4:2:0, the pattern alone says whether an 8x8 block is coded. */
    if (kind != LUMA_8X8 && !parse_coded_flag(parser, &place))
        return (cx_block){0};
    const cx_block found = parse_significance(parser, &place);
    parse_levels(parser, kind, found.count);
    return found;
}

static void parse_quarter(cx_slice_parser *parser, category kind, uint32_t plane, uint32_t start) {
    cx_block *blocks = parser->current->blocks[plane];
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t block = start + i / 2 * 4 + i % 2;
        blocks[block] =
            kind == LUMA_8X8 && i ? blocks[start] : parse_block(parser, kind, plane, block);
    }
}

void cx_parse_residual(cx_slice_parser *parser) {
    cx_macroblock *own = parser->current;
    category luma = own->transform_8x8 ? LUMA_8X8 : LUMA_4X4;
    if (own->kind == CX_MB_I_16X16) {
        own->dc[0] = parse_block(parser, LUMA_DC, 0, 0);
        luma = LUMA_AC;
    }
    for (uint32_t quarter = 0; quarter < 4; quarter++)
        if (own->luma_pattern >> quarter & 1)
            parse_quarter(parser, luma, 0, cx_quarter_start(quarter));
    for (uint32_t plane = 1; plane < 3 && own->chroma_pattern; plane++)
        own->dc[plane] = parse_block(parser, CHROMA_DC, plane, 0);
    for (uint32_t plane = 1; plane < 3 && own->chroma_pattern == 2; plane++)
        parse_quarter(parser, CHROMA_AC, plane, 0);
}
