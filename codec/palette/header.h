/* What a palette file holds besides pixels: its header, and a label before each frame. */
#ifndef CX_CODEC_PALETTE_HEADER_H
#define CX_CODEC_PALETTE_HEADER_H

#include "codec/palette/frame_coder.h"

#include <ctxlab/codec.h>

#define CX_MAX_NAME 255U
#define CX_MAX_FRAMES (1U << 24)

typedef struct cx_palette_header {
    uint32_t width, height, frames, maxval, colours, scheme;
    uint16_t palette[CX_MAX_COLOURS][4]; /* red, green, blue, alpha */
} cx_palette_header;

typedef struct cx_frame_label {
    uint32_t channels;
    char name[CX_MAX_NAME + 1];
} cx_frame_label;

/* Each writes or reads, and is false for values that are not valid. `label` starts as zeros, and
 * holds the previous frame's; only an encoder passes `next`. */
bool cx_palette_header_code(cx_channel io, cx_palette_header *header);
bool cx_frame_label_code(cx_channel io, cx_frame_label *label, const cx_frame_label *next);

cx_frame_format cx_palette_format(const cx_palette_header *header);

/* NULL if there is no such coder. */
const cx_frame_coder *cx_palette_coder(uint32_t scheme);

#endif
