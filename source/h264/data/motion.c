/* sub_mb_type, ref_idx and mvd. Contexts need only the sizes of the differences, so no motion
 * vector is ever derived. */
#include "source/h264/data/parser.h"

/* In 4x4 blocks. */
typedef struct extent {
    uint8_t width, height;
} extent;

typedef struct partition {
    uint32_t start;
    extent whole, piece; /* each piece has its own difference */
    uint8_t lists;
} partition;

static void fill(uint8_t blocks[16], uint32_t start, extent size, uint32_t value) {
    for (uint32_t y = 0; y < size.height; y++)
        for (uint32_t x = 0; x < size.width; x++)
            blocks[start + 4 * y + x] = (uint8_t)(value < UINT8_MAX ? value : UINT8_MAX);
}

static void parse_p_quarter(cx_cabac *cabac, partition *quarter) {
    quarter->lists = 1;
    if (cx_cabac_decision(cabac, 21))
        quarter->piece = (extent){2, 2};
    else if (!cx_cabac_decision(cabac, 22))
        quarter->piece = (extent){2, 1};
    else
        quarter->piece = (extent){1, cx_cabac_decision(cabac, 23) ? 2 : 1};
}

/* Its number in table 7-18. */
static uint32_t read_b_quarter(cx_cabac *cabac) {
    if (!cx_cabac_decision(cabac, 36))
        return 0;
    if (!cx_cabac_decision(cabac, 37))
        return 1 + cx_cabac_decision(cabac, 39);
    const uint32_t later = cx_cabac_decision(cabac, 38);
    if (later && cx_cabac_decision(cabac, 39))
        return 11 + cx_cabac_decision(cabac, 39);
    const uint32_t high = cx_cabac_decision(cabac, 39);
    return 3 + 4 * later + 2 * high + cx_cabac_decision(cabac, 39);
}

static void parse_b_quarter(cx_cabac *cabac, partition *quarter) {
    static const struct {
        uint8_t lists;
        extent piece;
    } types[] = {{0, {2, 2}}, {1, {2, 2}}, {2, {2, 2}}, {3, {2, 2}}, {1, {2, 1}},
                 {1, {1, 2}}, {2, {2, 1}}, {2, {1, 2}}, {3, {2, 1}}, {3, {1, 2}},
                 {1, {1, 1}}, {2, {1, 1}}, {3, {1, 1}}};
    const uint32_t type = read_b_quarter(cabac);
    quarter->lists = types[type].lists;
    quarter->piece = types[type].piece;
}

static uint32_t list_partitions(cx_slice_parser *parser, cx_partition_lists lists,
                                partition *parts) {
    const cx_macroblock_kind kind = parser->current->kind;
    if (kind != CX_MB_8X8) {
        const extent size = {kind == CX_MB_8X16 ? 2 : 4, kind == CX_MB_16X8 ? 2 : 4};
        parts[0] = (partition){0, size, size, lists.of[0]};
        parts[1] = (partition){kind == CX_MB_16X8 ? 8 : 2, size, size, lists.of[1]};
        return cx_is_split(parser->current) ? 2 : 1;
    }
    for (uint32_t i = 0; i < 4; i++) {
        parts[i] = (partition){.start = cx_quarter_start(i), .whole = {2, 2}};
        if (parser->type == CX_SLICE_P)
            parse_p_quarter(&parser->cabac, &parts[i]);
        else
            parse_b_quarter(&parser->cabac, &parts[i]);
    }
    return 4;
}

static uint32_t reference_flags(cx_beside at, uint32_t list) {
    const uint32_t stored = at.macroblock->references[list][at.block];
    return cx_flag(stored > 1, 0) | cx_flag(stored > 2, 1) | cx_flag(stored > 3, 2) |
           cx_flag(stored > 0, 3);
}

static void parse_reference(cx_slice_parser *parser, const partition *part, uint32_t list) {
    const uint32_t active = parser->setup->references[list];
    const uint32_t a = reference_flags(cx_block_left(parser, part->start, 4), list);
    const uint32_t b = reference_flags(cx_block_above(parser, part->start, 4), list);
    const uint32_t parameters = a | b << 4 | cx_flag(list, 8) | cx_flag(part->start, 9) |
                                cx_flag(cx_is_split(parser->current), 10) |
                                cx_flag(active > 2, 11) | cx_flag(active > 3, 12);
    const uint32_t contexts[] = {54 + a % 2 + 2 * (b % 2), 58, 59};
    uint32_t index = 0;
    while (active > 1 && index < active) {
        const uint32_t place = index < 2 ? index : 2;
        if (!cx_take_bin(parser, CX_BINS_REF_INDEX + place, contexts[place], parameters))
            break;
        index++;
    }
    if (index == active)
        parser->damage = "a reference index is past the end of its list";
    fill(parser->current->references[list], part->start, part->whole, index + 1);
}

static uint32_t read_difference(cx_slice_parser *parser, uint32_t first_context, uint32_t around) {
    const uint32_t prefix_limit = 9;
    cx_cabac *cabac = &parser->cabac;
    if (!cx_cabac_decision(cabac, first_context + (around > 2) + (around > 32)))
        return 0;
    uint32_t size = 1;
    while (size < prefix_limit &&
           cx_cabac_decision(cabac, first_context + (size < 4 ? size + 2 : 6)))
        size++;
    const uint32_t suffix = size == prefix_limit ? cx_cabac_golomb(cabac, 3) : 0;
    if (suffix == UINT32_MAX)
        parser->damage = "a motion vector is out of range";
    cx_cabac_bypass(cabac); /* the sign */
    return size + suffix;
}

static void parse_differences(cx_slice_parser *parser, const partition *part, uint32_t list) {
    for (uint32_t y = 0; y < part->whole.height; y += part->piece.height) {
        for (uint32_t x = 0; x < part->whole.width; x += part->piece.width) {
            const uint32_t block = part->start + 4 * y + x;
            const cx_beside a = cx_block_left(parser, block, 4),
                            b = cx_block_above(parser, block, 4);
            for (uint32_t down = 0; down < 2; down++) {
                const uint32_t around = (uint32_t)a.macroblock->motion[list][down][a.block] +
                                        b.macroblock->motion[list][down][b.block];
                fill(parser->current->motion[list][down], block, part->piece,
                     read_difference(parser, down ? 47 : 40, around));
            }
        }
    }
}

bool cx_parse_motion(cx_slice_parser *parser, cx_partition_lists lists) {
    partition parts[4];
    const uint32_t count = list_partitions(parser, lists, parts);
    for (uint32_t list = 0; list < 2; list++)
        for (uint32_t i = 0; i < count; i++)
            if (parts[i].lists >> list & 1)
                parse_reference(parser, &parts[i], list);
    for (uint32_t list = 0; list < 2; list++)
        for (uint32_t i = 0; i < count; i++)
            if (parts[i].lists >> list & 1)
                parse_differences(parser, &parts[i], list);
    bool large = true;
    for (uint32_t i = 0; i < count; i++) {
        const bool is_direct = parts[i].lists == 0;
        large = large && (is_direct ? parser->setup->direct_8x8_inference
                                    : parts[i].piece.width > 1 && parts[i].piece.height > 1);
    }
    return large;
}
