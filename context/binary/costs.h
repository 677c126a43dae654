/* The bits of a binary cell in constant time. Its entropy and its adaptive code length (Forchhammer
 * and Wu, equation 2) have one form: whole(n0 + n1) - part(n0) - part(n1). */
#ifndef CX_BINARY_COSTS_H
#define CX_BINARY_COSTS_H

#include <ctxlab/core.h>

/* As a delta, asks for the entropy. */
#define CX_COST_ENTROPY 0.0

/* A function of a count: n log2 n if `offset` is 0, else the sum of log2(offset + j) for j < n. */
typedef struct cx_cost_term {
    double offset;
    double log_gamma_offset;
    double *table;
    size_t size;
} cx_cost_term;

typedef struct cx_costs {
    cx_cost_term whole, part;
} cx_costs;

/* `samples` only sizes the tables: it changes no cost. After a failure there is nothing to free. */
cx_status cx_costs_init(cx_costs *costs, double delta, uint64_t samples, cx_error *error);
void cx_costs_free(cx_costs *costs);

double cx_cost_term_compute(const cx_cost_term *term, uint64_t count);

static inline double cx_cost_term_at(const cx_cost_term *term, uint64_t count) {
    return count < term->size ? term->table[count] : cx_cost_term_compute(term, count);
}

static inline double cx_cell_bits(const cx_costs *costs, uint64_t zeros, uint64_t ones) {
    return cx_cost_term_at(&costs->whole, zeros + ones) -
           (cx_cost_term_at(&costs->part, zeros) + cx_cost_term_at(&costs->part, ones));
}

#endif
