/* The papers' baseline: raw contexts share a cell only if all their counts are equal. */
#include "context/designers.h"
#include "core/memory.h"

#include <string.h>

typedef struct row {
    const cx_symbol_count *bins;
    size_t length;
    size_t context;
} row;

/* Any order will do, since the cells are renumbered by first raw context. */
static int compare_rows(const void *left, const void *right) {
    const row *a = left;
    const row *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->bins, b->bins, a->length * sizeof *a->bins);
}

static cx_status design(cx_design_job *job, cx_error *error) {
    const size_t count = cx_contexts_count(job->contexts);
    row *rows = cx_alloc(count, sizeof *rows);
    if (!rows)
        return CX_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        rows[i].bins = cx_contexts_histogram(job->contexts, i, &rows[i].length);
        rows[i].context = i;
    }
    qsort(rows, count, sizeof *rows, compare_rows);
    uint32_t cell = 0;
    for (size_t i = 0; i < count; i++) {
        cell += i > 0 && compare_rows(&rows[i - 1], &rows[i]) != 0;
        job->cell_of[rows[i].context] = cell;
    }
    free(rows);
    return CX_OK;
}

const cx_designer cx_designer_counts = {
    .version = CX_DESIGNER_VERSION,
    .name = "counts",
    .summary = "merges only the raw contexts whose counts are equal",
    .flags = CX_DESIGNER_CHOOSES_CELLS,
    .design = design,
};
