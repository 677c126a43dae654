/* A map or a sequence, held as colour numbers. */
#ifndef PAPERS_FORCHHAMMER_WU_ANDERSEN_FOOTAGE_H
#define PAPERS_FORCHHAMMER_WU_ANDERSEN_FOOTAGE_H

#include <ctxlab/published.h>

typedef struct footage {
    const char *name;
    uint8_t *pixels; /* the caller frees them */
    cx_published_frames frames;
} footage;

/* The images of all the sources, in one palette. */
cx_status footage_load(const char *const *sources, size_t count, uint64_t seed, footage *loaded,
                       cx_error *error);

/* `count` street maps in one style. */
footage footage_streets(uint64_t seed, size_t count);
footage footage_moving_shapes(uint64_t seed);

uint64_t footage_hash(const footage *shown);

#endif
