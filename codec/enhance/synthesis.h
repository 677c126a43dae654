/* The inverse 9/7 a level at a time, with a network's corrections before each. */
#ifndef CX_CODEC_ENHANCE_SYNTHESIS_H
#define CX_CODEC_ENHANCE_SYNTHESIS_H

#include "codec/enhance/enhancer.h"
#include "codec/enhance/network.h"

/* The corner of `plane` that holds the four subbands at `depth`, where the finest level is 0. */
cx_plane cx_level_view(const cx_plane *plane, uint32_t depth);

/* Fills `target` from the part of `source` that starts at (x, y). */
void cx_copy_window(const cx_plane *source, size_t x, size_t y, const cx_plane *target);

/* Replaces the subbands at `depth` by the LL that they make. `network` may be NULL. `scratch` is
 * at least as large as the level. */
cx_status cx_synthesise_level(const cx_network *network, const cx_dequantized *component,
                              uint32_t depth, const cx_plane *scratch, cx_error *error);

cx_status cx_plain_inverse(const cx_plane *coefficients, uint32_t levels, cx_plane *samples,
                           cx_error *error);

#endif
