/* A filter bank, factored into lifting steps. A new one is a file and a line in filter.c. */
#ifndef CX_WAVELET_FILTER_H
#define CX_WAVELET_FILTER_H

#include <ctxlab/wavelet.h>

/* Twice what the 9/7 needs. */
#define CX_MAX_LIFTING_STEPS 8

/* A step adds weight * (left neighbour + right neighbour) to every other sample. The first changes
 * the odd samples, which become the high band; the second the even ones; and so on in turn. */
struct cx_filter {
    const char *name;
    size_t step_count;
    float weights[CX_MAX_LIFTING_STEPS];
    double gains[2]; /* of the low and the high band, after the last step */
};

extern const cx_filter cx_filter_cdf97;

#endif
