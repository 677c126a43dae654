#include "context/binary/prequantizer.h"

#include "core/memory.h"

typedef struct ranked {
    cx_count_pair ratio;
    uint32_t context;
} ranked;

/* Exact: the cross products of 32-bit counts fit in 64 bits. Equal ratios merge, so their order
 * after the sort does not matter. */
static int compare_ratios(const void *left, const void *right) {
    const cx_count_pair a = ((const ranked *)left)->ratio;
    const cx_count_pair b = ((const ranked *)right)->ratio;
    const uint64_t a_cross = (uint64_t)a.zeros * b.ones;
    const uint64_t b_cross = (uint64_t)b.zeros * a.ones;
    return (a_cross > b_cross) - (a_cross < b_cross);
}

static void merge(const cx_count_pair *pairs, const ranked *order, cx_prequantizer *made) {
    cx_cumulative sum = {0, 0};
    made->before[0] = sum;
    for (uint32_t i = 0; i < made->contexts; i++) {
        const uint32_t context = order[i].context;
        if (i == 0 || compare_ratios(&order[i - 1], &order[i]) != 0)
            made->points++;
        sum.zeros += pairs[context].zeros;
        sum.ones += pairs[context].ones;
        made->before[made->points] = sum;
        made->point_of[context] = made->points - 1;
    }
}

cx_status cx_prequantize(const cx_count_pair *pairs, uint32_t contexts, cx_prequantizer *made,
                         cx_error *error) {
    *made = (cx_prequantizer){.contexts = contexts};
    made->point_of = cx_alloc(contexts, sizeof *made->point_of);
    made->before = cx_alloc((size_t)contexts + 1, sizeof *made->before);
    ranked *order = cx_alloc(contexts, sizeof *order);
    if (!made->point_of || !made->before || !order) {
        free(order);
        cx_prequantizer_free(made);
        return CX_OUT_OF_MEMORY(error);
    }
    for (uint32_t i = 0; i < contexts; i++)
        order[i] = (ranked){pairs[i].zeros || pairs[i].ones ? pairs[i] : (cx_count_pair){1, 1}, i};
    qsort(order, contexts, sizeof *order, compare_ratios);
    merge(pairs, order, made);
    free(order);
    return CX_OK;
}

void cx_prequantizer_free(cx_prequantizer *prequantizer) {
    free(prequantizer->point_of);
    free(prequantizer->before);
    *prequantizer = (cx_prequantizer){0};
}

uint32_t cx_prequantizer_cells(const cx_prequantizer *prequantizer, uint32_t *starts_cell,
                               uint32_t *cell_of) {
    uint32_t *cell_of_point = starts_cell;
    uint32_t cells = 0;
    for (uint32_t point = 0; point < prequantizer->points; point++) {
        cells += point == 0 || starts_cell[point];
        cell_of_point[point] = cells - 1;
    }
    for (uint32_t context = 0; context < prequantizer->contexts; context++)
        cell_of[context] = cell_of_point[prequantizer->point_of[context]];
    return cells;
}
