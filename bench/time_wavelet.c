/* time-wavelet IMAGE: seconds for the 9/7 forward, for forward and inverse, and for a memcpy. */
#include "support.h"

#include <ctxlab/source.h>
#include <ctxlab/wavelet.h>
#include <stdio.h>
#include <string.h>

enum {
    LEVELS = 3
};

typedef struct planes {
    cx_filter *filter;
    cx_plane samples, coefficients, restored;
} planes;

static void forward(void *job) {
    planes *p = job;
    cx_error error;
    must(cx_wavelet_forward(p->filter, &p->samples, LEVELS, &p->coefficients, &error), &error);
}

static void round_trip(void *job) {
    planes *p = job;
    cx_error error;
    forward(p);
    must(cx_wavelet_inverse(p->filter, &p->coefficients, LEVELS, &p->restored, &error), &error);
}

static void copy(void *job) {
    planes *p = job;
    memcpy(p->coefficients.data, p->samples.data,
           p->samples.width * p->samples.height * sizeof(float));
}

static void check_restored(const planes *p) {
    const float tolerance = 0.01F; /* grey levels; float rounding leaves about 1e-4 */
    for (size_t y = 0; y < p->samples.height; y++) {
        for (size_t x = 0; x < p->samples.width; x++) {
            const float difference = p->samples.data[y * p->samples.stride + x] -
                                     p->restored.data[y * p->restored.stride + x];
            if (!(difference > -tolerance && difference < tolerance))
                stop("the inverse transform did not restore the image");
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2)
        stop("usage: time-wavelet IMAGE");
    cx_error error;
    cx_source_info info;
    planes p;
    must(cx_filter_open("9/7", &p.filter, &error), &error);
    must(cx_source_load(argv[1], 1, &p.samples, &info, &error), &error);
    must(cx_plane_alloc(&p.coefficients, p.samples.width, p.samples.height, &error), &error);
    must(cx_plane_alloc(&p.restored, p.samples.width, p.samples.height, &error), &error);

    const double forward_seconds = least_seconds(forward, &p);
    const double both_seconds = least_seconds(round_trip, &p);
    check_restored(&p);
    printf("%.9f %.9f %.9f\n", forward_seconds, both_seconds, least_seconds(copy, &p));

    cx_plane_free(&p.restored);
    cx_plane_free(&p.coefficients);
    cx_plane_free(&p.samples);
    cx_filter_close(p.filter);
    return 0;
}
