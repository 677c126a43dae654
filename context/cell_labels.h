/* The code of a table map: the cell of each raw context, as the contexts turn up.
 *
 * Cells are numbered in order of first use, so a new one needs no name. With m cells open, one
 * that holds n contexts has weight 2n - 1, and a new one m + 1 (a Pitman-Yor process). The length
 * is then nearly the entropy of the cells' sizes, whatever the order. */
#ifndef CX_CONTEXT_CELL_LABELS_H
#define CX_CONTEXT_CELL_LABELS_H

#include "entropy/range_coder.h"

typedef struct cx_cell_labels {
    uint32_t *sums; /* a Fenwick tree over the weights */
    uint32_t cells, open;
    uint64_t weight; /* of all the open cells */
} cx_cell_labels;

cx_status cx_cell_labels_open(cx_cell_labels *labels, uint32_t cells, cx_error *error);
void cx_cell_labels_close(cx_cell_labels *labels);

/* `cell` is one of those open, or the next. */
void cx_cell_labels_encode(cx_cell_labels *labels, cx_encoder *encoder, uint32_t cell);
uint32_t cx_cell_labels_decode(cx_cell_labels *labels, cx_decoder *decoder);

#endif
