/* A bounded sample of one subband over many sources, to fit its quantizer to. */
#ifndef TRAIN_POOL_H
#define TRAIN_POOL_H

#include <ctxlab/core.h>

/* 1 MB a subband, and enough to place its mean within 0.2% of a standard deviation. */
#define POOL_CAPACITY ((size_t)1 << 18)

typedef struct pool pool;

pool *pool_new(void);
void pool_free(pool *sample);
void pool_add(pool *sample, const cx_plane *band);

/* A view of every value, or past POOL_CAPACITY of a fair sample of them and the two extremes. */
cx_plane pool_view(pool *sample);

#endif
