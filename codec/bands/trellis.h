/* Trellis-coded quantization. The parity of each index drives a state machine, and the state says
 * which lattice the next index counts along. */
#ifndef CX_CODEC_BANDS_TRELLIS_H
#define CX_CODEC_BANDS_TRELLIS_H

#include <ctxlab/codec.h>

#define CX_MAX_STATES 32U
#define CX_DEFAULT_EFFORT 3U

typedef struct cx_trellis {
    uint32_t states; /* 1 is a plain scalar quantizer */
    uint8_t next[CX_MAX_STATES][2];
} cx_trellis;

/* Odd states use the odd lattice. */
static inline uint32_t cx_units_of(uint32_t index, uint32_t state) {
    return 2 * index - (index ? state & 1 : 0);
}

/* Ungerboeck's codes for one dimension, by effort: their states and parity-check polynomials. */
static const struct {
    uint8_t states, h0, h1;
} cx_trellis_codes[CX_MAX_EFFORT + 1] = {
    {1, 0, 0}, {1, 0, 0}, {4, 05, 02}, {8, 013, 04}, {32, 045, 010}};

/* A shift register with feedback. */
static inline uint32_t cx_next_state(uint32_t effort, uint32_t state, uint32_t parity) {
    return (state ^ ((state & 1) * cx_trellis_codes[effort].h0) ^
            (parity * cx_trellis_codes[effort].h1)) >>
           1;
}

static inline cx_trellis cx_trellis_for(uint32_t effort) {
    cx_trellis trellis = {.states = cx_trellis_codes[effort].states};
    for (uint32_t state = 0; state < trellis.states; state++)
        for (uint32_t parity = 0; parity < 2; parity++)
            trellis.next[state][parity] = (uint8_t)cx_next_state(effort, state, parity);
    return trellis;
}

#endif
