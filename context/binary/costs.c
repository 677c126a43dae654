#include "context/binary/costs.h"

#include "context/binary/logarithm.h"
#include "core/memory.h"

/* Both tables together then fill 512 KiB, about a second-level cache. */
#define LARGEST_TABLE 32768U

double cx_cost_term_compute(const cx_cost_term *term, uint64_t count) {
    const double n = (double)count;
    if (count == 0)
        return 0;
    if (term->offset > 0)
        return cx_portable_log2_gamma(n + term->offset) - term->log_gamma_offset;
    return n * cx_portable_log2(n);
}

static bool tabulate(cx_cost_term *term, double offset, uint64_t samples) {
    term->offset = offset;
    term->log_gamma_offset = offset > 0 ? cx_portable_log2_gamma(offset) : 0;
    term->size = samples < LARGEST_TABLE ? (size_t)samples + 1 : LARGEST_TABLE;
    term->table = cx_alloc(term->size, sizeof *term->table);
    if (!term->table)
        return false;
    for (size_t count = 0; count < term->size; count++)
        term->table[count] = cx_cost_term_compute(term, count);
    return true;
}

cx_status cx_costs_init(cx_costs *costs, double delta, uint64_t samples, cx_error *error) {
    *costs = (cx_costs){0};
    if (tabulate(&costs->whole, 2 * delta, samples) && tabulate(&costs->part, delta, samples))
        return CX_OK;
    cx_costs_free(costs);
    return CX_OUT_OF_MEMORY(error);
}

void cx_costs_free(cx_costs *costs) {
    free(costs->whole.table);
    free(costs->part.table);
    *costs = (cx_costs){0};
}
