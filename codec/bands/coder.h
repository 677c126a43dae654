/* All that the encoder and the decoder both keep while they code a component, row by row. */
#ifndef CX_CODEC_BANDS_CODER_H
#define CX_CODEC_BANDS_CODER_H

#include "codec/bands/signs.h"
#include "codec/bands/surroundings.h"
#include "codec/bands/tokens.h"
#include "codec/bands/trellis.h"

/* The cells of one lattice, as they adapt. */
typedef struct cx_live_cells {
    cx_distribution distributions[CX_CELLS];
    uint32_t seen[CX_CELLS];
    float points[CX_CELLS][CX_POINTS];
    const uint8_t *cell_of; /* for the current band */
} cx_live_cells;

typedef struct cx_band_coder {
    cx_live_cells cells[2]; /* by the state's lowest bit */
    cx_sign_model signs;
    cx_surroundings around;
    cx_trellis trellis;
    cx_lattice lattice; /* of the even states */
    uint32_t band_class, state;
    float unit;
    bool models_signs;
    double *sign_bits; /* added to, unless NULL */
} cx_band_coder;

/* The activity at x, given the sizes of W and WW. */
static CX_ALWAYS_INLINE uint32_t cx_activity_at(const cx_surroundings *around, size_t x,
                                                uint32_t west, uint32_t far_west) {
    return around->activity[x] + around->weights->activity[0] * west +
           around->weights->activity[1] * far_west;
}

static CX_ALWAYS_INLINE uint32_t cx_clip_units(uint32_t units) {
    return units < INT16_MAX ? units : INT16_MAX;
}

/* Both fill the band's row of indices, and `values` with the reconstruction. The encoder takes
 * signed indices, and `values` may be NULL. */
void cx_encode_row(cx_band_coder *coder, cx_encoder *encoder, size_t y, const int32_t *indices,
                   float *values);
void cx_decode_row(cx_band_coder *coder, cx_decoder *decoder, size_t y, float *values);

#endif
