/* A dead-leaves picture: discs fall on one another. Radii of density 1 / r^3 make it scale
 * invariant, with the heavy-tailed subbands of photographs (Lee, Mumford and Huang, 2001). */
#include "source/builtin.h"
#include "source/formats.h"

#include <gsl/gsl_randist.h>
#include <math.h>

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
/* The mean disc covers 110 pixels, so 5 lie on each pixel and under 1% of the ground shows. */
#define PIXELS_PER_LEAF 22
/* Even a tiny picture gets some. */
#define LEAST_LEAVES 4
/* Sensor noise, as a part of white: 1.5 levels of 255. */
#define NOISE 0.006
/* Leaves are painted at 16 bits, whatever the maxval. */
#define WHITE 65535.0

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

static void paint_row(const leaf *disc, const cx_image *image, size_t y) {
    /* The rim fades over 1.5 pixels, as through a lens. */
    const double rim = 1.5;
    const double outer = disc->radius + rim / 2, inner = outer - rim;
    const double dy = (double)y - disc->y;
    const double reach = sqrt(clamp(outer * outer - dy * dy, HUGE_VAL));
    const size_t end = (size_t)clamp(disc->x + reach + 1, (double)image->width);
    for (size_t x = (size_t)clamp(disc->x - reach, (double)end); x < end; x++) {
        const double dx = (double)x - disc->x;
        const double square = dx * dx + dy * dy;
        const double cover = square < inner * inner ? 1 : clamp((outer - sqrt(square)) / rim, 1);
        const double shade = dx * disc->slope_x + dy * disc->slope_y;
        uint16_t *pixel = cx_image_row(image, y) + x * image->channels;
        for (size_t c = 0; c < image->channels; c++)
            pixel[c] = (uint16_t)(pixel[c] + cover * (disc->tone[c] + shade - pixel[c]));
    }
}

static void paint_leaf(const leaf *disc, const cx_image *image) {
    const size_t end = (size_t)clamp(disc->y + disc->radius + 2, (double)image->height);
    for (size_t y = (size_t)clamp(disc->y - disc->radius, (double)end); y < end; y++)
        paint_row(disc, image, y);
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
