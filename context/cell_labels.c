#include "context/cell_labels.h"

#include "core/memory.h"

cx_status cx_cell_labels_open(cx_cell_labels *labels, uint32_t cells, cx_error *error) {
    *labels = (cx_cell_labels){.cells = cells};
    labels->sums = cx_alloc_zeroed((size_t)cells + 1, sizeof *labels->sums);
    return labels->sums ? CX_OK : CX_OUT_OF_MEMORY(error);
}

void cx_cell_labels_close(cx_cell_labels *labels) {
    free(labels->sums);
    *labels = (cx_cell_labels){0};
}

static uint64_t weight_below(const cx_cell_labels *labels, uint32_t cell) {
    uint64_t sum = 0;
    for (; cell; cell &= cell - 1)
        sum += labels->sums[cell];
    return sum;
}

static uint64_t total_weight(const cx_cell_labels *labels) {
    return labels->weight + (labels->open < labels->cells ? labels->open + 1 : 0);
}

/* Returns the cell's interval as it was before it was counted. */
static cx_interval count_cell(cx_cell_labels *labels, uint32_t cell) {
    const bool is_new = cell == labels->open;
    const uint64_t start = weight_below(labels, cell), total = total_weight(labels);
    const uint64_t end = is_new ? total : weight_below(labels, cell + 1);
    const uint32_t added = is_new ? 1 : 2;
    for (uint32_t node = cell + 1; node <= labels->cells; node += node & (0 - node))
        labels->sums[node] += added;
    labels->weight += added;
    labels->open += is_new;
    return (cx_interval){start, end - start, total};
}

void cx_cell_labels_encode(cx_cell_labels *labels, cx_encoder *encoder, uint32_t cell) {
    cx_encode(encoder, count_cell(labels, cell));
}

static uint32_t find_open_cell(const cx_cell_labels *labels, uint64_t target) {
    uint32_t cell = 0;
    for (uint32_t span = 0x80000000U >> __builtin_clz(labels->cells); span; span /= 2) {
        if (cell + span <= labels->cells && labels->sums[cell + span] <= target) {
            cell += span;
            target -= labels->sums[cell];
        }
    }
    return cell;
}

uint32_t cx_cell_labels_decode(cx_cell_labels *labels, cx_decoder *decoder) {
    const uint64_t target = cx_decode_target(decoder, total_weight(labels));
    const uint32_t cell = target < labels->weight ? find_open_cell(labels, target) : labels->open;
    cx_decode(decoder, count_cell(labels, cell));
    return cell;
}
