/* Synthesis: each level pulls its LL rows from the coarser one, as it needs them. */
#include "core/plane.h"
#include "wavelet/lifting.h"

static bool needs_carry(const cx_lifting *lifting, uint32_t depth) {
    const cx_lifting_level *level = &lifting->levels[depth];
    return depth + 1 < lifting->level_count && level->tick < level->height && level->tick % 2 == 0;
}

/* Brings this tick's row into the ring. The horizontal steps commute with the vertical ones, and
 * running them here, not on the way out, saves copying a line that is still being read. */
static void load_row(const cx_lifting *lifting, uint32_t depth) {
    const cx_lifting_level *level = &lifting->levels[depth];
    const size_t y = level->tick;
    const cx_orientation left = y % 2 ? CX_LH : CX_LL;
    const cx_orientation right = y % 2 ? CX_HH : CX_HL;
    const float *low =
        needs_carry(lifting, depth) ? lifting->carry : cx_plane_row(&level->bands[left], y / 2);
    float *line = cx_lifting_line(level, y);
    lifting->kernels.scale(line, low, lifting->gains[left], level->low_width);
    lifting->kernels.scale(line + level->low_width, cx_plane_row(&level->bands[right], y / 2),
                           lifting->gains[right], level->high_width);
    cx_lift_across(lifting, level, line);
}

/* One tick at `depth`. Returns whether it left a row in `carry` for the finer level. */
static bool advance(cx_lifting *lifting, uint32_t depth, const cx_plane *samples) {
    cx_lifting_level *level = &lifting->levels[depth];
    if (level->tick < level->height)
        load_row(lifting, depth);
    size_t y = 0;
    if (!cx_lift_down(lifting, level, &y))
        return false;
    const float *line = cx_lifting_line(level, y);
    lifting->kernels.merge(depth > 0 ? lifting->carry : cx_plane_row(samples, y), line,
                           line + level->low_width, level->width);
    return depth > 0;
}

static void synthesise(cx_lifting *lifting, const cx_plane *samples) {
    uint32_t depth = 0;
    while (!cx_lifting_done(lifting, &lifting->levels[0])) {
        while (needs_carry(lifting, depth))
            depth++;
        while (advance(lifting, depth, samples))
            depth--;
    }
}

cx_status cx_wavelet_inverse(const cx_filter *filter, const cx_plane *coefficients, uint32_t levels,
                             cx_plane *samples, cx_error *error) {
    return cx_lifting_transform(filter, CX_INVERSE, coefficients, levels, samples, synthesise,
                                error);
}
