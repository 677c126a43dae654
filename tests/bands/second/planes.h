/* The layout of subbands, the inverse wavelets and the guide. */
#ifndef TESTS_BANDS_SECOND_PLANES_H
#define TESTS_BANDS_SECOND_PLANES_H

#include "stream.h"

#include <math.h>

enum {
    SIDE = 160
}; /* of the largest picture tested */
enum {
    HL,
    LH,
    HH
};

/* Doubles hold every whole number of the format exactly, so one type serves all planes. */
typedef struct grid {
    int64_t width, height;
    double at[SIDE][SIDE];
} grid;

typedef struct band {
    const grid *plane; /* NULL if the band does not exist */
    int64_t left, top, width, height;
} band;

static int64_t halved(int64_t n, int64_t times) {
    return (n + two_to(times) - 1) >> times;
}

static band band_of(const grid *plane, int64_t levels, int64_t number) {
    if (!plane)
        return (band){0};
    if (number == 0)
        return (band){plane, 0, 0, halved(plane->width, levels), halved(plane->height, levels)};
    const int64_t depth = levels - 1 - (number - 1) / 3, kind = (number - 1) % 3;
    const int64_t width = halved(plane->width, depth), height = halved(plane->height, depth);
    const int64_t left = kind == LH ? 0 : halved(width, 1),
                  top = kind == HL ? 0 : halved(height, 1);
    return (band){plane, left, top, left ? width / 2 : halved(width, 1),
                  top ? height / 2 : halved(height, 1)};
}

static int64_t value(band b, int64_t x, int64_t y) {
    const bool inside = b.plane && x >= 0 && y >= 0 && x < b.width && y < b.height;
    return inside ? (int64_t)b.plane->at[b.top + y][b.left + x] : 0;
}

static int64_t size_at(band b, int64_t x, int64_t y) {
    return magnitude(value(b, x, y));
}

static int64_t area(band b, int64_t x, int64_t y) {
    int64_t sum = 0;
    for (int64_t j = -1; j <= 1; j++)
        for (int64_t i = -1; i <= 1; i++)
            sum += (i ? 1 : 2) * size_at(b, x + i, y + j) * (j ? 1 : 2);
    return sum;
}

/* Weaves `low` with the three bands at `depth` in `bands`. */
static void interleave(grid *low, const grid *bands, int64_t depth) {
    low->width = halved(bands->width, depth);
    low->height = halved(bands->height, depth);
    for (int64_t y = low->height - 1; y >= 0; y--)
        for (int64_t x = low->width - 1; x >= 0; x--)
            low->at[y][x] = (x % 2 || y % 2 ? bands : low)
                                ->at[y / 2 + y % 2 * halved(low->height, 1)]
                                    [x / 2 + x % 2 * halved(low->width, 1)];
}

/* The new value of a sample at one lifting step, from the sum of its two neighbours. */
typedef double lifting_rule(int step, double sample, double sum);

static void lift(grid *g, bool rows, int steps, lifting_rule *rule) {
    const int64_t n = rows ? g->width : g->height, lines = rows ? g->height : g->width;
    for (int step = 0; step < steps; step++)
        for (int64_t j = 0; j < lines; j++)
            for (int64_t i = step % 2; i < n; i += 2) {
                const int64_t a = i ? i - 1 : 1, b = i + 1 < n ? i + 1 : n - 2;
                double *sample = rows ? &g->at[j][i] : &g->at[i][j];
                *sample = rule(step, *sample,
                               rows ? g->at[j][a] + g->at[j][b] : g->at[a][j] + g->at[b][j]);
            }
}

static double rule_53(int step, double sample, double sum) {
    return step ? sample + floor(sum / 2) : sample - floor((sum + 2) / 4);
}

static double rule_97(int step, double sample, double sum) {
    static const double w[] = {0.443506852043971, 0.882911075530934, -0.052980118572961,
                               -1.586134342059924};
    return sample - w[step] * sum;
}

static void invert_level(grid *low, const grid *coefficients, int64_t depth, bool lossless) {
    const double gain = 1.230174104914001 * 1.230174104914001 / 2;
    interleave(low, coefficients, depth);
    for (int64_t y = 0; !lossless && y < low->height; y++)
        for (int64_t x = y % 2; x < low->width; x += 2)
            low->at[y][x] *= y % 2 ? 1 / gain : gain;
    lift(low, false, lossless ? 2 : 4, lossless ? rule_53 : rule_97);
    lift(low, true, lossless ? 2 : 4, lossless ? rule_53 : rule_97);
}

static double times(double v, double w) {
    return floor((v * w + 2048) / 4096);
}
static double guide_clip(double v) {
    return (double)clip((int64_t)v, two_to(25) - 1);
}

static double lossy_guide_rule(int step, double sample, double sum) {
    static const double w[] = {-1817, -3616, 217, 6497};
    return guide_clip(sample + times(sum, w[step]));
}

static double lossless_guide_rule(int step, double sample, double sum) {
    return guide_clip(sample + times(sum, step ? 2048 : -1024));
}

static void refine_guide(grid *guide, const grid *values, int64_t depth, bool lossless) {
    interleave(guide, values, depth);
    for (int64_t y = 0; y < guide->height; y++)
        for (int64_t x = 0; x < guide->width; x++) {
            const double v = guide->at[y][x], b = x % 2 && y % 2 && !lossless ? 5413 : 4096;
            guide->at[y][x] =
                x % 2 || y % 2 ? floor((v * b + 128) / 256) : times(v, lossless ? 4096 : 3099);
        }
    lift(guide, true, lossless ? 2 : 4, lossless ? lossless_guide_rule : lossy_guide_rule);
    lift(guide, false, lossless ? 2 : 4, lossless ? lossless_guide_rule : lossy_guide_rule);
}

/* Taps at -1, 0, 1 and 2. */
static const int64_t SAME[] = {0, 1, 0, 0}, D[] = {0, -1, 1, 0}, B[] = {1, -1, -1, 1};

static int64_t filtered(const grid *guide, const int64_t *taps, int64_t kind, int64_t x,
                        int64_t y) {
    const int64_t *across = kind == LH ? SAME : taps, *down = kind == HL ? SAME : taps;
    int64_t sum = 0;
    for (int64_t j = 0; j < 4; j++)
        for (int64_t i = 0; i < 4; i++)
            sum += across[i] * down[j] *
                   (int64_t)guide->at[most(0, least(y + j - 1, guide->height - 1))]
                                     [most(0, least(x + i - 1, guide->width - 1))];
    return sum;
}

typedef struct hints {
    int64_t slope, bend, first, second;
} hints;

static hints hints_at(const grid *guide, int64_t kind, int64_t x, int64_t y) {
    const int64_t slope = filtered(guide, D, kind, x, y), dx = kind == HL, dy = kind == LH;
    const int64_t bend = filtered(guide, B, kind, x, y) >> (kind == HH);
    const int64_t second = kind == HH ? slope
                                      : filtered(guide, B, kind, x - dx, y - dy) +
                                            filtered(guide, B, kind, x + dx, y + dy);
    return (hints){slope, bend, clip((bend + 32) >> 6, 32767), clip((second + 32) >> 6, 32767)};
}

#endif
