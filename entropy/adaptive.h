/* Adaptive coding of symbols in cells.
 *
 * Where they fit, each cell keeps a table of cumulative frequencies, which is searched and updated
 * without branches. Otherwise the cells are sparse lists. Both write the same bytes. */
#ifndef CX_ENTROPY_ADAPTIVE_H
#define CX_ENTROPY_ADAPTIVE_H

#include "entropy/sparse_counts.h"

typedef struct cx_adaptive {
    /* `stride` entries a cell: the start of each symbol, then the total to the end of the row. */
    int32_t *cumulative;
    size_t stride;
    uint32_t alphabet;
    int32_t step;
    cx_sparse_counts sparse; /* in use when there are no tables */
} cx_adaptive;

/* `samples` bounds how many symbols one cell will see. */
cx_status cx_adaptive_open(cx_adaptive *model, uint32_t cells, uint32_t alphabet, size_t samples,
                           const cx_estimator *estimator, cx_error *error);

/* Frees the model, and reports whether memory ran out while it was in use. */
cx_status cx_adaptive_close(cx_adaptive *model, cx_error *error);

static inline cx_interval cx_adaptive_count(const cx_adaptive *model, int32_t *row,
                                            uint32_t symbol) {
    const cx_interval interval = {
        .start = (uint64_t)row[symbol],
        .size = (uint64_t)(row[symbol + 1] - row[symbol]),
        .total = (uint64_t)row[model->alphabet],
    };
    const int32_t stride = (int32_t)model->stride, step = model->step;
    for (int32_t i = 0; i < stride; i++)
        row[i] += i > (int32_t)symbol ? step : 0;
    return interval;
}

static inline void cx_adaptive_encode(cx_adaptive *model, cx_encoder *encoder, uint32_t cell,
                                      uint32_t symbol) {
    if (model->cumulative)
        cx_encode(encoder,
                  cx_adaptive_count(model, model->cumulative + cell * model->stride, symbol));
    else
        cx_sparse_encode(&model->sparse, encoder, cell, symbol);
}

static inline uint32_t cx_adaptive_decode(cx_adaptive *model, cx_decoder *decoder, uint32_t cell) {
    if (!model->cumulative)
        return cx_sparse_decode(&model->sparse, decoder, cell);
    int32_t *row = model->cumulative + cell * model->stride;
    const int32_t target = (int32_t)cx_decode_target(decoder, (uint64_t)row[model->alphabet]);
    uint32_t started = 0;
    for (size_t i = 0; i < model->stride; i++)
        started += row[i] <= target;
    cx_decode(decoder, cx_adaptive_count(model, row, started - 1));
    return started - 1;
}

#endif
