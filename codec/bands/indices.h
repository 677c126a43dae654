/* What has been coded of a component: each coefficient in signed units, clipped to 16 bits, with a
 * border of zeros round every subband. */
#ifndef CX_CODEC_BANDS_INDICES_H
#define CX_CODEC_BANDS_INDICES_H

#include "codec/bands/component.h"

/* Covers the farthest neighbour, and a sibling that is one sample smaller. */
#define CX_BORDER ((size_t)4)

typedef struct cx_index_band {
    int16_t *origin;
    size_t width, height, stride;
} cx_index_band;

struct cx_indices {
    int16_t *storage;
    cx_index_band bands[3 * CX_MAX_LEVELS + 1];
};

/* All zeros. */
cx_status cx_indices_alloc(const cx_plane *coefficients, uint32_t levels, cx_indices **indices,
                           cx_error *error);

static inline int16_t *cx_index_row(const cx_index_band *band, ptrdiff_t y) {
    return band->origin + y * (ptrdiff_t)band->stride;
}

#endif
