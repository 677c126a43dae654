#include "codec/bands/surroundings.h"

#include "core/memory.h"

#include <string.h>

enum feature {
    NORTH = 2,
    DIAGONALS,   /* NW + NE */
    FAR_NORTH,   /* NN */
    KNIGHTS_LOW, /* NWW + NEE */
    KNIGHTS_HIGH,
    NEAR_PAST, /* the rows above, fading quickly */
    FAR_PAST,  /* the same, widely and slowly */
    PARENT = CX_FIRST_KIN_FEATURE,
    PARENT_AREA,
    COUSINS_AREA,
    SIBLING_1, /* each of these is followed by its 3 x 3 area */
    SIBLING_2 = SIBLING_1 + 2,
    LUMA = SIBLING_2 + 2,
    CHROMA = LUMA + 2,
};
_Static_assert(CHROMA + 2 == CX_FEATURES, "every feature has a weight");

/* Rows of sums reach this far past each end. */
#define MARGIN ((size_t)16)

cx_status cx_surroundings_open(cx_surroundings *around, size_t width, cx_error *error) {
    const size_t pitch = (width + 3 * MARGIN) / MARGIN * MARGIN, rows = CX_FEATURES + 8;
    uint32_t *next = cx_alloc_aligned(rows * pitch, sizeof *next);
    *around = (cx_surroundings){.storage = next};
    if (!next)
        return CX_OUT_OF_MEMORY(error);
    memset(next, 0, rows * pitch * sizeof *next);
    next += MARGIN;
    for (size_t i = 0; i < CX_FEATURES; i++, next += pitch)
        around->features[i] = next;
    around->activity = next;
    around->kin_activity = next + pitch;
    around->scratch[0] = next + 2 * pitch;
    around->scratch[1] = next + 3 * pitch;
    for (size_t i = 0; i < 3; i++)
        around->parent_rows[i] = (int16_t *)(next + (4 + i) * pitch);
    around->zeros = (int16_t *)(next + 7 * pitch);
    return CX_OK;
}

void cx_surroundings_close(cx_surroundings *around) {
    free(around->storage);
    *around = (cx_surroundings){0};
}

void cx_surroundings_start_band(cx_surroundings *around, const cx_component *component,
                                const cx_indices *indices, uint32_t subband,
                                const cx_band_weights *weights) {
    const cx_index_band *bands = indices->bands;
    around->own = bands[subband];
    around->orientation = cx_subband_orientation(subband);
    around->weights = weights;
    memset(around->kin, 0, sizeof around->kin);
    const uint32_t place = (subband + 2) % 3; /* among the three of its level */
    for (uint32_t i = 0; i < 3 && subband > 3; i++)
        around->kin[CX_KIN_PARENT + i] = &bands[subband - 3 - place + (place + i) % 3];
    for (uint32_t i = 0; i < place && subband > 0; i++)
        around->kin[CX_KIN_SIBLING_1 + i] = &bands[subband - 1 - i];
    for (uint32_t i = 0; i < 2 && subband > 0; i++)
        if (component->earlier[i])
            around->kin[CX_KIN_LUMA + i] = &component->earlier[i]->bands[subband];
    for (size_t i = 0; i < CX_FEATURES; i++)
        memset(around->features[i], 0, (around->own.width + MARGIN) * sizeof(uint32_t));
    for (size_t i = 0; i < 3; i++)
        memset(around->parent_rows[i], 0, around->own.width * sizeof(int16_t));
}

static CX_ALWAYS_INLINE uint32_t size_of(int16_t value) {
    return (uint32_t)(value < 0 ? -value : value);
}

static CX_ALWAYS_INLINE void own_features(const cx_surroundings *around, ptrdiff_t y) {
    const int16_t *n = cx_index_row(&around->own, y - 1), *nn = cx_index_row(&around->own, y - 2);
    const ptrdiff_t width = (ptrdiff_t)around->own.width;
    uint32_t *const *f = around->features;
    uint32_t *north = f[NORTH], *diagonals = f[DIAGONALS], *far_north = f[FAR_NORTH];
    uint32_t *low = f[KNIGHTS_LOW], *high = f[KNIGHTS_HIGH];
    uint32_t *near_past = f[NEAR_PAST], *far_past = f[FAR_PAST];
#pragma omp simd
    for (ptrdiff_t x = 0; x < width; x++) {
        north[x] = size_of(n[x]);
        diagonals[x] = size_of(n[x - 1]) + size_of(n[x + 1]);
        far_north[x] = size_of(nn[x]);
        low[x] = size_of(n[x - 2]) + size_of(n[x + 2]);
        high[x] = size_of(nn[x - 1]) + size_of(nn[x + 1]);
        near_past[x] = near_past[x] * 3 / 4 + 2 * north[x] + diagonals[x];
    }
#pragma omp simd
    for (ptrdiff_t x = 0; x < width; x++)
        far_past[x] = far_past[x] * 3 / 4 + (near_past[x - 6] + near_past[x - 3] + near_past[x] +
                                             near_past[x + 3] + near_past[x + 6] + 3) /
                                                4;
}

/* Adds the 3 x 3 area round each sample to `area`, with weights 1 2 1 each way. */
static CX_ALWAYS_INLINE void sum_area(const cx_index_band *band, ptrdiff_t y, ptrdiff_t width,
                                      uint32_t *columns, bool adding, uint32_t *area) {
    const int16_t *above = cx_index_row(band, y - 1), *row = cx_index_row(band, y);
    const int16_t *below = cx_index_row(band, y + 1);
#pragma omp simd
    for (ptrdiff_t x = -1; x <= width; x++)
        columns[x] = size_of(above[x]) + 2 * size_of(row[x]) + size_of(below[x]);
#pragma omp simd
    for (ptrdiff_t x = 0; x < width; x++)
        area[x] = (adding ? area[x] : 0) + columns[x - 1] + 2 * columns[x] + columns[x + 1];
}

static CX_ALWAYS_INLINE void double_up(const uint32_t *from, ptrdiff_t count, uint32_t *to) {
#pragma omp simd
    for (ptrdiff_t x = 0; x < count; x++)
        to[2 * x] = to[2 * x + 1] = from[x];
}

static CX_ALWAYS_INLINE void parent_areas(const cx_surroundings *around, ptrdiff_t y) {
    const ptrdiff_t half = (ptrdiff_t)(around->own.width + 1) / 2;
    uint32_t *columns = around->scratch[0], *area = around->scratch[1];
    sum_area(around->kin[CX_KIN_PARENT], y / 2, half, columns, false, area);
    double_up(area, half, around->features[PARENT_AREA]);
    sum_area(around->kin[CX_KIN_COUSIN_1], y / 2, half, columns, false, area);
    sum_area(around->kin[CX_KIN_COUSIN_2], y / 2, half, columns, true, area);
    double_up(area, half, around->features[COUSINS_AREA]);
}

/* Along a high-pass direction, two children flank their parent, and its sign bears on them in
 * opposite ways. Along a low-pass one, a child lies on its parent or halfway to the next. */
static CX_ALWAYS_INLINE void parent_samples(const cx_surroundings *around, ptrdiff_t y) {
    const bool high_across = around->orientation != CX_LH, high_down = around->orientation != CX_HL;
    const ptrdiff_t half = (ptrdiff_t)(around->own.width + 1) / 2;
    const ptrdiff_t down = high_down ? (y % 2) * 2 - 1 : y % 2;
    const int16_t *row = cx_index_row(around->kin[CX_KIN_PARENT], y / 2);
    const int16_t *other = cx_index_row(around->kin[CX_KIN_PARENT], y / 2 + down);
    const int16_t *beyond = high_down ? other : row;
    const int32_t odd_phase = high_down && down < 0 ? -1 : 1;
    const int32_t even_phase = high_across ? -odd_phase : odd_phase;
    const ptrdiff_t left = high_across ? -1 : 0, right = -left;
    uint32_t *size = around->features[PARENT];
    int16_t *plain = around->parent_rows[0], *near = around->parent_rows[1];
    int16_t *far = around->parent_rows[2];
#pragma omp simd
    for (ptrdiff_t x = 0; x < half; x++) {
        const uint32_t middle = 2 * size_of(row[x]) + size_of(other[x]);
        size[2 * x] = middle + size_of(row[x + left]);
        size[2 * x + 1] = middle + size_of(row[x + 1]);
        plain[2 * x] = plain[2 * x + 1] = row[x];
        near[2 * x] = (int16_t)(even_phase * row[x]);
        near[2 * x + 1] = (int16_t)(odd_phase * row[x]);
        far[2 * x] = (int16_t)(even_phase * beyond[x + left]);
        far[2 * x + 1] = (int16_t)(odd_phase * beyond[x + right]);
    }
}

static CX_ALWAYS_INLINE void accumulate(const cx_surroundings *around, uint32_t feature,
                                        uint32_t *sum) {
    const uint32_t *values = around->features[feature];
    const uint32_t weight = around->weights->activity[feature], scale = cx_feature_scales[feature];
    const size_t width = weight ? around->own.width : 0;
#pragma omp simd
    for (size_t x = 0; x < width; x++)
        sum[x] += weight * values[x] >> scale;
}

static CX_ALWAYS_INLINE void sum_features(const cx_surroundings *around, ptrdiff_t y) {
    const size_t width = around->own.width;
    memset(around->kin_activity, 0, width * sizeof(uint32_t));
    if (around->kin[CX_KIN_PARENT]) {
        if (y % 2 == 0)
            parent_areas(around, y);
        parent_samples(around, y);
        for (uint32_t feature = PARENT; feature < SIBLING_1; feature++)
            accumulate(around, feature, around->kin_activity);
    }
    for (uint32_t kin = CX_KIN_SIBLING_1; kin < CX_KIN_COUNT; kin++) {
        if (!around->kin[kin])
            continue;
        const uint32_t feature = SIBLING_1 + 2 * (kin - CX_KIN_SIBLING_1);
        const int16_t *row = cx_index_row(around->kin[kin], y);
        uint32_t *size = around->features[feature];
#pragma omp simd
        for (size_t x = 0; x < width; x++)
            size[x] = size_of(row[x]);
        sum_area(around->kin[kin], y, (ptrdiff_t)width, around->scratch[0], false,
                 around->features[feature + 1]);
        accumulate(around, feature, around->kin_activity);
        accumulate(around, feature + 1, around->kin_activity);
    }
    own_features(around, y);
    memcpy(around->activity, around->kin_activity, width * sizeof(uint32_t));
    for (uint32_t feature = NORTH; feature < CX_FIRST_KIN_FEATURE; feature++)
        accumulate(around, feature, around->activity);
}

#if CX_HAVE_X86
CX_TARGET_AVX2 static void sum_features_avx2(const cx_surroundings *around, ptrdiff_t y) {
    sum_features(around, y);
}
#endif

static const int16_t *kin_at(const cx_surroundings *around, cx_kin kin, ptrdiff_t dx, ptrdiff_t y) {
    return around->kin[kin] ? cx_index_row(around->kin[kin], y) + dx : around->zeros;
}

static void point_at_sign_neighbours(cx_surroundings *around, ptrdiff_t y) {
    static const int8_t own[][2] = {{-1, 0}, {0, -1},  {-2, 0},  {0, -2},  {-1, -1},
                                    {1, -1}, {-2, -1}, {2, -1},  {-1, -2}, {1, -2},
                                    {-3, 0}, {0, -3},  {-2, -2}, {2, -2}};
    const int16_t **next = around->sign_neighbours;
    for (size_t i = 0; i < CX_COUNT_OF(own); i++)
        *next++ = cx_index_row(&around->own, y + own[i][1]) + own[i][0];
    for (size_t i = 0; i < 3; i++)
        *next++ = around->parent_rows[i];
    /* The four samples of the siblings that lie nearest in the picture. */
    const bool is_hh = around->orientation == CX_HH;
    const cx_kin hl = is_hh ? CX_KIN_SIBLING_2 : CX_KIN_SIBLING_1;
    *next++ = kin_at(around, hl, 0, y);
    *next++ = kin_at(around, hl, 0, y + 1);
    *next++ = kin_at(around, CX_KIN_SIBLING_1, is_hh ? 0 : -1, y);
    *next++ = kin_at(around, CX_KIN_SIBLING_1, is_hh ? 1 : -1, is_hh ? y : y + 1);
    *next++ = kin_at(around, CX_KIN_LUMA, 0, y);
    *next++ = kin_at(around, CX_KIN_CHROMA, 0, y);
    *next = around->zeros;
}

void cx_surroundings_start_row(cx_surroundings *around, size_t y) {
    point_at_sign_neighbours(around, (ptrdiff_t)y);
#if CX_HAVE_X86
    if (cx_cpu() >= CX_CPU_AVX2) {
        sum_features_avx2(around, (ptrdiff_t)y);
        return;
    }
#endif
    sum_features(around, (ptrdiff_t)y);
}
