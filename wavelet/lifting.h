/* What the forward and inverse transforms share.
 *
 * No level's LL is ever stored whole. Each level keeps a ring of a few lines, and hands finished
 * rows to the next, so all levels together make one pass over the input and one over the output.
 *
 * A level works in ticks. At tick t, row t enters the ring and the vertical steps run behind it,
 * each one row later than the last; row t - step_count is then finished. A line holds its low
 * (even) samples first, and then its high (odd) ones. */
#ifndef CX_WAVELET_LIFTING_H
#define CX_WAVELET_LIFTING_H

#include "wavelet/filter.h"
#include "wavelet/kernels.h"

typedef struct cx_lifting_level {
    size_t width, height; /* of the plane that this level splits */
    size_t low_width, high_width;
    cx_plane bands[4]; /* by cx_orientation; LL holds coefficients at the last level only */
    cx_plane ring;
    size_t tick;
} cx_lifting_level;

typedef struct cx_lifting {
    cx_wavelet_kernels kernels;
    size_t step_count;
    float weights[CX_MAX_LIFTING_STEPS]; /* in the order that they run */
    size_t first_parity;                 /* 1 if the first step changes the odd samples, else 0 */
    float gains[4];                      /* by cx_orientation: both dimensions in one product */
    uint32_t level_count;
    cx_lifting_level levels[CX_MAX_LEVELS]; /* the finest first */
    float *carry;                           /* an LL row on its way between two levels */
    float *memory;
} cx_lifting;

/* Checks the arguments, sets up the levels, and has `run` transform `input` into `output`. A filter
 * with no lifting steps goes to cx_bank_transform instead. */
cx_status cx_lifting_transform(const cx_filter *filter, cx_direction direction,
                               const cx_plane *input, uint32_t levels, const cx_plane *output,
                               void (*run)(cx_lifting *lifting, const cx_plane *samples),
                               cx_error *error);

/* Runs every step along one line. */
void cx_lift_across(const cx_lifting *lifting, const cx_lifting_level *level, float *line);

/* Ends a tick, whose row must be in the ring if the plane has one. Returns whether a row is now
 * finished, and which in `finished`. Later steps still read that row, so it must not be changed. */
bool cx_lift_down(const cx_lifting *lifting, cx_lifting_level *level, size_t *finished);

static inline float *cx_lifting_line(const cx_lifting_level *level, size_t y) {
    return level->ring.data + ((uint32_t)y % (uint32_t)level->ring.height) * level->ring.stride;
}

static inline bool cx_lifting_done(const cx_lifting *lifting, const cx_lifting_level *level) {
    return level->tick == level->height + lifting->step_count;
}

#endif
