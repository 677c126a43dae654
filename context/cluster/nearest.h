/* The kernel of the nearest-cell search. */
#ifndef CX_CLUSTER_NEAREST_H
#define CX_CLUSTER_NEAREST_H

#include "context/cluster/points.h"

/* Floats in the widest vector. */
#define CX_LANES 16U

/* Writes the cross entropy of `pmf` with each of `width` cells to `costs`, and returns the least.
 * book[symbol * width + cell] is -log2 p, which may be infinite. `width` is a multiple of
 * CX_LANES, and both arrays are aligned to CX_ALIGNMENT.
 *
 * Vectors run across cells, and each cell sums its terms in order without fusing, so every
 * version gives the same bits. */
typedef float cx_nearest_kernel(const cx_term *pmf, size_t terms, const float *book, size_t width,
                                float *costs);

cx_nearest_kernel cx_nearest_c;

/* The quickest version that this CPU runs. */
cx_nearest_kernel *cx_nearest_select(void);

#endif
