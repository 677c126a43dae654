#include "core/memory.h"

static bool fits(size_t count, size_t size) {
    return size == 0 || count <= (SIZE_MAX / 2) / size;
}

static size_t at_least_one(size_t bytes) {
    return bytes ? bytes : 1;
}

void *cx_alloc(size_t count, size_t size) {
    return fits(count, size) ? malloc(at_least_one(count * size)) : NULL;
}

void *cx_alloc_zeroed(size_t count, size_t size) {
    return fits(count, size) ? calloc(at_least_one(count * size), 1) : NULL;
}

void *cx_alloc_aligned(size_t count, size_t size) {
    if (!fits(count, size))
        return NULL;
    const size_t lines = (at_least_one(count * size) + CX_ALIGNMENT - 1) / CX_ALIGNMENT;
    return aligned_alloc(CX_ALIGNMENT, lines * CX_ALIGNMENT);
}

void *cx_grow(void *array, size_t *capacity, size_t needed, size_t size) {
    if (array && needed <= *capacity)
        return array;
    size_t count = *capacity < 8 ? 16 : *capacity * 2;
    if (count < needed)
        count = needed;
    void *grown = fits(count, size) ? realloc(array, at_least_one(count * size)) : NULL;
    if (grown)
        *capacity = count;
    return grown;
}
