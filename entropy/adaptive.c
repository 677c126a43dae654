#include "entropy/adaptive.h"

#include "core/memory.h"

#include <string.h>

enum {
    /* Past this, a pass over the row costs more than a walk along the symbols that occur. */
    LARGEST_TABLED_ALPHABET = 256,
    /* Tables may always take this many entries; beyond it, no more than there are samples. */
    FREE_ENTRIES = 1 << 20,
};

cx_status cx_adaptive_open(cx_adaptive *model, uint32_t cells, uint32_t alphabet, size_t samples,
                           const cx_estimator *estimator, cx_error *error) {
    *model = (cx_adaptive){0};
    const cx_weights weights = cx_weights_of(estimator->delta);
    const size_t stride = cx_row_stride(alphabet);
    const uint64_t entries = (uint64_t)cells * stride;
    const uint64_t largest_total =
        (uint64_t)samples * weights.step + (uint64_t)alphabet * weights.prior;
    if (estimator->rescale || alphabet > LARGEST_TABLED_ALPHABET || largest_total > INT32_MAX ||
        entries > (uint64_t)samples + FREE_ENTRIES || cells == 0)
        return cx_sparse_open(&model->sparse, cells, alphabet, estimator, error);

    int32_t *rows = cx_alloc_aligned((size_t)entries + cells, sizeof *rows);
    if (!rows)
        return CX_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < stride; i++)
        rows[i] = (int32_t)((i < alphabet ? i : alphabet) * weights.prior);
    for (size_t cell = 1; cell < cells; cell++)
        memcpy(rows + cell * stride, rows, stride * sizeof *rows);
    int32_t *totals = rows + entries;
    for (size_t cell = 0; cell < cells; cell++)
        totals[cell] = rows[alphabet];
    model->rows = (cx_rows){rows, totals, (uint32_t)stride, alphabet, (int32_t)weights.step};
    return CX_OK;
}

cx_status cx_adaptive_close(cx_adaptive *model, cx_error *error) {
    const bool failed = model->sparse.failed;
    free(model->rows.cumulative);
    cx_sparse_close(&model->sparse);
    *model = (cx_adaptive){0};
    return failed ? CX_OUT_OF_MEMORY(error) : CX_OK;
}
