/* One design by a named designer, for the experiments that need no coder. */
#ifndef PAPERS_OUTCOME_H
#define PAPERS_OUTCOME_H

#include <ctxlab/context.h>

typedef struct outcome {
    uint32_t cells;
    cx_rates rates; /* the ideal ones */
} outcome;

/* `cell_of` may be NULL. If not, it gets each raw context's cell in the first decision. */
cx_status outcome_of(const char *designer, const cx_contexts *contexts,
                     const cx_design_settings *settings, uint32_t cells, outcome *result,
                     uint32_t *cell_of, cx_error *error);

#endif
