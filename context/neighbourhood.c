#include "context/neighbourhood.h"

#include "core/memory.h"

#include <string.h>

/* A neighbour farther than the band's own extent is always outside it. Pulling it in keeps the
 * border of a thin band thin. */
static ptrdiff_t pull_in(int32_t distance, size_t extent) {
    const ptrdiff_t limit = (ptrdiff_t)extent;
    if (distance < -limit)
        return -limit;
    return distance > limit ? limit : distance;
}

static size_t at_least(size_t border, ptrdiff_t reach) {
    return reach > (ptrdiff_t)border ? (size_t)reach : border;
}

cx_status cx_neighbourhood_open(cx_neighbourhood *around, const cx_band *band,
                                const cx_template *neighbours, cx_error *error) {
    const size_t width = band->symbols->width, height = band->symbols->height;
    size_t side = 0, top = 0;
    for (uint32_t i = 0; i < neighbours->size; i++) {
        side = at_least(side, pull_in(abs(neighbours->at[i].dx), width));
        top = at_least(top, pull_in(abs(neighbours->at[i].dy), height));
    }
    /* One gap serves as the right border of a row and the left border of the next. */
    const size_t stride = width + side;
    *around = (cx_neighbourhood){.stride = stride, .words = cx_key_words(neighbours->size)};
    around->storage = cx_alloc_zeroed((top + height) * stride + side, sizeof(int16_t));
    if (!around->storage)
        return CX_OUT_OF_MEMORY(error);
    around->origin = around->storage + top * stride + side;
    for (uint32_t i = 0; i < neighbours->size; i++)
        around->offset[i] = pull_in(neighbours->at[i].dy, height) * (ptrdiff_t)stride +
                            pull_in(neighbours->at[i].dx, width);

    const uint32_t in_last_word = neighbours->size - (around->words - 1) * CX_VALUES_A_WORD;
    around->last_word_mask = in_last_word ? UINT64_MAX >> (64 - 16 * in_last_word) : 0;
    return CX_OK;
}

void cx_neighbourhood_close(cx_neighbourhood *around) {
    free(around->storage);
    *around = (cx_neighbourhood){0};
}

void cx_key_unpack(const uint64_t *key, uint32_t neighbours, int16_t *values) {
    for (uint32_t i = 0; i < neighbours; i++)
        values[i] = (int16_t)(uint16_t)(key[i / CX_VALUES_A_WORD] >> (i % CX_VALUES_A_WORD * 16));
}

void cx_key_pack(const int16_t *values, uint32_t neighbours, uint64_t key[CX_MAX_KEY_WORDS]) {
    memset(key, 0, cx_key_words(neighbours) * sizeof *key);
    for (uint32_t i = 0; i < neighbours; i++)
        key[i / CX_VALUES_A_WORD] |= (uint64_t)(uint16_t)values[i] << (i % CX_VALUES_A_WORD * 16);
}
