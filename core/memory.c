/* For madvise, which POSIX lacks. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "core/memory.h"

#include <sys/mman.h>

/* On x86-64, and on ARM with 4 KiB pages. */
#define HUGE_PAGE ((size_t)2 << 20)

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

/* Faulting a large plane in by small pages takes longer than transforming it. Only whole huge pages
 * inside the block are advised, so no more memory is used. A refusal costs only time. */
static void prefer_huge_pages(char *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t lead = (HUGE_PAGE - (uintptr_t)block % HUGE_PAGE) % HUGE_PAGE;
    if (block && bytes >= lead + HUGE_PAGE)
        (void)madvise(block + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *cx_alloc_aligned(size_t count, size_t size) {
    if (!fits(count, size))
        return NULL;
    const size_t lines = (at_least_one(count * size) + CX_ALIGNMENT - 1) / CX_ALIGNMENT;
    void *block = aligned_alloc(CX_ALIGNMENT, lines * CX_ALIGNMENT);
    prefer_huge_pages(block, lines * CX_ALIGNMENT);
    return block;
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
