#include "context/key_index.h"

#include "core/memory.h"

#include <string.h>

/* Sparse enough that most searches end at their first slot. */
enum {
    SLOTS_A_KEY = 4
};

static void place(cx_key_index *index, uint32_t number) {
    size_t slot = cx_key_slot(index, index->keys + (size_t)number * index->words);
    while (index->slots[slot] != CX_NO_KEY)
        slot = (slot + 1) & (index->slot_count - 1);
    index->slots[slot] = number;
}

static bool resize(cx_key_index *index, unsigned bits) {
    if (bits > 32 || bits + 8 > 8 * sizeof(size_t))
        return false;
    const size_t slot_count = (size_t)1 << bits;
    uint64_t *keys = realloc(index->keys, slot_count / SLOTS_A_KEY * index->words * sizeof *keys);
    if (!keys)
        return false;
    index->keys = keys;
    uint32_t *slots = realloc(index->slots, slot_count * sizeof *slots);
    if (!slots)
        return false;
    memset(slots, 0xff, slot_count * sizeof *slots);
    index->slots = slots;
    index->slot_count = slot_count;
    index->shift = 64 - bits;
    for (uint32_t number = 0; number < index->count; number++)
        place(index, number);
    return true;
}

cx_status cx_key_index_open(cx_key_index *index, uint32_t words, size_t expected, cx_error *error) {
    *index = (cx_key_index){.words = words};
    unsigned bits = 8;
    while (bits < 32 && ((size_t)1 << bits) / SLOTS_A_KEY < expected)
        bits++;
    if (resize(index, bits))
        return CX_OK;
    cx_key_index_close(index);
    return CX_OUT_OF_MEMORY(error);
}

void cx_key_index_close(cx_key_index *index) {
    free(index->keys);
    free(index->slots);
    *index = (cx_key_index){0};
}

uint32_t cx_key_index_add(cx_key_index *index, const uint64_t *key) {
    if (index->count == index->slot_count / SLOTS_A_KEY && !resize(index, 65 - index->shift))
        return CX_NO_KEY;
    const uint32_t number = (uint32_t)index->count++;
    memcpy(index->keys + (size_t)number * index->words, key, index->words * sizeof *key);
    place(index, number);
    return number;
}
