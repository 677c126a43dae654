/* A dead-leaves picture: discs fall on one another. Radii of density 1 / r^3 make it scale
 * invariant, with the heavy-tailed subbands of photographs (Lee, Mumford and Huang, 2001). */
#include "core/simd.h"
#include "source/builtin.h"
#include "source/formats.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#if CX_HAVE_X86
#include <immintrin.h>
#endif

enum {
    SIZE,
    WIDTH,
    HEIGHT,
    COLOUR,
    MAXVAL
};

/* The radii do not follow the picture's size, so the time is linear in its pixels. */
#define LEAST_RADIUS 2.0
#define MOST_RADIUS 160.0
/* The largest diameter, with room for the rim and for rounding. */
#define MOST_ROWS (2 * (size_t)MOST_RADIUS + 4)
/* The mean disc covers 110 pixels, so 5 lie on each pixel and under 1% of the ground shows. */
#define PIXELS_PER_LEAF 22
/* Even a tiny picture gets some. */
#define LEAST_LEAVES 4
/* Sensor noise, as a part of white: 1.5 levels of 255. */
#define NOISE 0.006
/* Leaves are painted at 16 bits, whatever the maxval. */
#define WHITE 65535.0
/* The rim fades over 1.5 pixels, as through a lens. */
#define RIM 1.5

typedef struct leaf {
    double x, y, radius;
    double tone[3];
    double slope_x, slope_y; /* shading, in tone a pixel */
} leaf;

/* One statement a draw: C leaves the order within an initializer open. Tone, tint and shading
 * together stay between black and white. */
static leaf draw_leaf(gsl_rng *random, const cx_image *image) {
    const double ratio = LEAST_RADIUS / MOST_RADIUS;
    leaf disc;
    disc.radius = LEAST_RADIUS / sqrt(1 - gsl_rng_uniform(random) * (1 - ratio * ratio));
    disc.x = gsl_ran_flat(random, 0, (double)image->width);
    disc.y = gsl_ran_flat(random, 0, (double)image->height);
    const double grey = gsl_ran_flat(random, 0.18, 0.82);
    for (size_t c = 0; c < 3; c++)
        disc.tone[c] = WHITE * (grey + gsl_ran_flat(random, -0.07, 0.07));
    disc.slope_x = WHITE * gsl_ran_flat(random, -0.05, 0.05) / disc.radius;
    disc.slope_y = WHITE * gsl_ran_flat(random, -0.05, 0.05) / disc.radius;
    return disc;
}

static double clamp(double value, double most) {
    const double above = value > 0 ? value : 0;
    return above < most ? above : most;
}

/* The part of one row that a disc may touch. */
typedef struct chord {
    uint16_t *row;
    size_t start, end;
    double dy;
} chord;

static chord chord_of(const leaf *disc, const cx_image *image, size_t y) {
    const double outer = disc->radius + RIM / 2, dy = (double)y - disc->y;
    const double reach = sqrt(clamp(outer * outer - dy * dy, HUGE_VAL));
    const size_t end = (size_t)clamp(disc->x + reach + 1, (double)image->width);
    return (chord){cx_image_row(image, y), (size_t)clamp(disc->x - reach, (double)end), end, dy};
}

static void paint_chord(const leaf *disc, const chord *span, size_t channels) {
    const double outer = disc->radius + RIM / 2, inner = outer - RIM, dy = span->dy;
    for (size_t x = span->start; x < span->end; x++) {
        const double dx = (double)x - disc->x;
        const double square = dx * dx + dy * dy;
        const double cover = square < inner * inner ? 1 : clamp((outer - sqrt(square)) / RIM, 1);
        const double shade = dx * disc->slope_x + dy * disc->slope_y;
        uint16_t *pixel = span->row + x * channels;
        for (size_t c = 0; c < channels; c++)
            pixel[c] = (uint16_t)(pixel[c] + cover * (disc->tone[c] + shade - pixel[c]));
    }
}

#if CX_HAVE_X86
/* paint_chord for one channel, 8 pixels at a time. */
CX_TARGET_AVX512 static void paint_grey_avx512(const leaf *disc, const chord *span) {
    const double outer = disc->radius + RIM / 2, inner = outer - RIM, dy = span->dy;
    const __m512d one = _mm512_set1_pd(1), lane = _mm512_setr_pd(0, 1, 2, 3, 4, 5, 6, 7);
    for (size_t x = span->start; x < span->end; x += 8) {
        const __mmask8 used = (__mmask8)(span->end - x < 8 ? (1U << (span->end - x)) - 1 : 0xff);
        const __m512d dx = (lane + (double)x) - disc->x;
        const __m512d square = dx * dx + dy * dy;
        const __mmask8 on_rim =
            _mm512_cmp_pd_mask(square, _mm512_set1_pd(inner * inner), _CMP_GE_OQ);
        const __m512d fade =
            _mm512_max_pd((outer - _mm512_sqrt_pd(square)) / RIM, _mm512_setzero_pd());
        const __m512d cover = _mm512_mask_min_pd(one, on_rim, fade, one);
        const __m512d shade = dx * disc->slope_x + dy * disc->slope_y;
        const __m512d old =
            _mm512_cvtepi32_pd(_mm256_cvtepu16_epi32(_mm_maskz_loadu_epi16(used, span->row + x)));
        const __m512d painted = old + cover * (disc->tone[0] + shade - old);
        _mm256_mask_cvtepi32_storeu_epi16(span->row + x, used, _mm512_cvttpd_epi32(painted));
    }
}
#endif

/* Discs fall anywhere, so in a large picture each row is a cache miss. Finding all the chords
 * first lets those misses overlap. */
static void paint_leaf(const leaf *disc, const cx_image *image) {
    chord spans[MOST_ROWS];
    size_t count = 0;
    const size_t end = (size_t)clamp(disc->y + disc->radius + 2, (double)image->height);
    for (size_t y = (size_t)clamp(disc->y - disc->radius, (double)end); y < end; y++, count++) {
        spans[count] = chord_of(disc, image, y);
        __builtin_prefetch(spans[count].row + spans[count].start * image->channels);
    }
#if CX_HAVE_X86
    if (image->channels == 1 && cx_cpu() >= CX_CPU_AVX512) {
        for (size_t i = 0; i < count; i++)
            paint_grey_avx512(disc, &spans[i]);
        return;
    }
#endif
    for (size_t i = 0; i < count; i++)
        paint_chord(disc, &spans[i], image->channels);
}

static cx_status make_leaves(const double *values, gsl_rng *random, cx_image *image,
                             cx_error *error) {
    const size_t width = (size_t)values[values[WIDTH] > 0 ? WIDTH : SIZE];
    const size_t height = (size_t)values[values[HEIGHT] > 0 ? HEIGHT : SIZE];
    const cx_status status = cx_image_alloc(image, width, height, values[COLOUR] > 0 ? 3 : 1,
                                            (uint32_t)values[MAXVAL], error);
    if (status)
        return status;
    const size_t count = width * height * image->channels;
    for (size_t i = 0; i < count; i++)
        image->samples[i] = UINT16_MAX / 2;
    for (size_t i = 0; i < LEAST_LEAVES + width * height / PIXELS_PER_LEAF; i++) {
        const leaf disc = draw_leaf(random, image);
        paint_leaf(&disc, image);
    }
    for (size_t i = 0; i < count; i++) {
        const double light = image->samples[i] / WHITE + gsl_ran_gaussian_ziggurat(random, NOISE);
        image->samples[i] = (uint16_t)clamp(light * image->maxval + 0.5, image->maxval);
    }
    return CX_OK;
}

const cx_builtin cx_builtin_leaves = {
    .name = "leaves",
    .parameters =
        {
            [SIZE] = {"size", 512, 1, CX_MAX_SAMPLES, true},
            [WIDTH] = {"width", 0, 1, CX_MAX_SAMPLES, true}, /* 0: follow the size */
            [HEIGHT] = {"height", 0, 1, CX_MAX_SAMPLES, true},
            [COLOUR] = {"colour", 0, 0, 1, true},
            [MAXVAL] = {"maxval", 255, 1, UINT16_MAX, true},
        },
    .make_picture = make_leaves,
};
