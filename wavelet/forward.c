/* Analysis: rows are pushed from the finest level to the coarsest. */
#include "core/plane.h"
#include "wavelet/lifting.h"

/* Two planes of this size fill a last-level cache of 32 MiB, so nothing is lost by bypassing it. */
#define UNCACHED_SAMPLES ((size_t)1 << 22)

static void take_row(const cx_lifting *lifting, const cx_lifting_level *level, const float *row) {
    float *line = cx_lifting_line(level, level->tick);
    lifting->kernels.split(line, line + level->low_width, row, level->width);
    cx_lift_across(lifting, level, line);
}

/* Writes row `y` to its two subbands. Returns whether one half went to `carry` instead. */
static bool store_row(const cx_lifting *lifting, uint32_t depth, size_t y) {
    const cx_lifting_level *level = &lifting->levels[depth];
    const cx_orientation left = y % 2 ? CX_LH : CX_LL;
    const cx_orientation right = y % 2 ? CX_HH : CX_HL;
    const bool carried = left == CX_LL && depth + 1 < lifting->level_count;
    const float *line = cx_lifting_line(level, y);
    if (carried)
        lifting->kernels.scale(lifting->carry, line, lifting->gains[left], level->low_width);
    else
        lifting->kernels.scale_out(cx_plane_row(&level->bands[left], y / 2), line,
                                   lifting->gains[left], level->low_width);
    lifting->kernels.scale_out(cx_plane_row(&level->bands[right], y / 2), line + level->low_width,
                               lifting->gains[right], level->high_width);
    return carried;
}

/* One tick at `depth`, and one at each coarser level that gets a row from it. */
static void cascade(cx_lifting *lifting, uint32_t depth) {
    size_t y = 0;
    while (cx_lift_down(lifting, &lifting->levels[depth], &y) && store_row(lifting, depth, y))
        take_row(lifting, &lifting->levels[++depth], lifting->carry);
}

static void analyse(cx_lifting *lifting, const cx_plane *samples) {
    if (samples->width * samples->height < UNCACHED_SAMPLES)
        lifting->kernels.scale_out = lifting->kernels.scale;
    for (size_t y = 0; y < samples->height; y++) {
        take_row(lifting, &lifting->levels[0], cx_plane_row(samples, y));
        cascade(lifting, 0);
    }
    for (uint32_t depth = 0; depth < lifting->level_count; depth++)
        while (!cx_lifting_done(lifting, &lifting->levels[depth]))
            cascade(lifting, depth);
    cx_wavelet_finish_stores();
}

cx_status cx_wavelet_forward(const cx_filter *filter, const cx_plane *samples, uint32_t levels,
                             cx_plane *coefficients, cx_error *error) {
    return cx_lifting_transform(filter, CX_FORWARD, samples, levels, coefficients, analyse, error);
}
