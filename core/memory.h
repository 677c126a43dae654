/* Allocation of arrays, with the multiplication checked. All of it is released by free(). */
#ifndef CX_CORE_MEMORY_H
#define CX_CORE_MEMORY_H

#include <ctxlab/core.h>

#include <stdlib.h>

/* A cache line, and the widest vector. */
#define CX_ALIGNMENT ((size_t)64)

#define CX_OUT_OF_MEMORY(error) CX_FAIL((error), CX_ERROR_MEMORY, "out of memory")
#define CX_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Each returns NULL only on failure, even for a count of 0. */
void *cx_alloc(size_t count, size_t size);
void *cx_alloc_zeroed(size_t count, size_t size);
/* For arrays that will be filled: a large one gets huge pages where the system has them. */
void *cx_alloc_aligned(size_t count, size_t size);

/* Makes room for `needed` items, at least doubling. Returns the array, or NULL with the old one
 * and `*capacity` untouched. */
void *cx_grow(void *array, size_t *capacity, size_t needed, size_t size);

#endif
