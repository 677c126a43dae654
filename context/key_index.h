/* Numbers keys of a few words each, in order of first appearance: an open-addressed hash table. */
#ifndef CX_CONTEXT_KEY_INDEX_H
#define CX_CONTEXT_KEY_INDEX_H

#include <ctxlab/core.h>

#define CX_NO_KEY UINT32_MAX
/* 2^64 over the golden ratio: multiplying by it spreads every bit into the top ones. */
#define CX_KEY_MULTIPLIER 0x9e3779b97f4a7c15U

typedef struct cx_key_index {
    uint64_t *keys;  /* `words` for each number */
    uint32_t *slots; /* a key's number, or CX_NO_KEY */
    size_t count, slot_count;
    uint32_t words;
    unsigned shift; /* turns a hash into a slot */
} cx_key_index;

/* `expected` only saves growing. */
cx_status cx_key_index_open(cx_key_index *index, uint32_t words, size_t expected, cx_error *error);
void cx_key_index_close(cx_key_index *index);

/* Numbers a key that is not there yet. CX_NO_KEY if memory ran out. */
uint32_t cx_key_index_add(cx_key_index *index, const uint64_t *key);

static inline size_t cx_key_slot(const cx_key_index *index, const uint64_t *key) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < index->words; i++)
        hash = ((hash ^ hash >> 32) + key[i]) * CX_KEY_MULTIPLIER;
    return (size_t)(hash >> index->shift);
}

/* CX_NO_KEY if it is not there. */
static inline uint32_t cx_key_index_find(const cx_key_index *index, const uint64_t *key) {
    for (size_t slot = cx_key_slot(index, key);; slot = (slot + 1) & (index->slot_count - 1)) {
        const uint32_t number = index->slots[slot];
        if (number == CX_NO_KEY)
            return number;
        const uint64_t *stored = index->keys + (size_t)number * index->words;
        uint32_t same = 0;
        while (same < index->words && stored[same] == key[same])
            same++;
        if (same == index->words)
            return number;
    }
}

/* The key's number, new if need be. CX_NO_KEY if memory ran out. */
static inline uint32_t cx_key_index_number(cx_key_index *index, const uint64_t *key) {
    const uint32_t number = cx_key_index_find(index, key);
    return number != CX_NO_KEY ? number : cx_key_index_add(index, key);
}

#endif
