/* One codec's points on one image. */
#ifndef RD_CURVE_H
#define RD_CURVE_H

#include <ctxlab/core.h>

typedef struct rd_point {
    char *setting; /* what the codec was asked for */
    uint64_t bytes;
    double bpp;
    double psnr; /* infinite if the decoded image is exact */
} rd_point;

typedef struct rd_curve {
    rd_point *points;
    size_t count;
} rd_curve;

/* Copies the setting. */
void curve_add(rd_curve *curve, const char *setting, rd_point point);
const rd_point *curve_find(const rd_curve *curve, const char *setting);
void curve_free(rd_curve *curve);

/* For qsort: by rate, and then by PSNR. */
int point_order(const void *first, const void *second);

#endif
