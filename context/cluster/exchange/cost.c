#include "context/cluster/exchange/cost.h"

#include "core/memory.h"
#include "entropy/code_length.h"

#include <float.h>
#include <math.h>

/* 2 MiB a table: all the counts of a subband of a 1024 by 1024 image. */
#define MOST_TABULATED (1U << 18)

double cx_curve_compute(const cx_curve *curve, uint64_t n) {
    if (curve->start > 0)
        return cx_log2_rising(curve->start, n);
    return n ? (double)n * log2((double)n) : 0;
}

static bool tabulate(cx_curve *curve, double start, uint64_t samples) {
    curve->start = start;
    curve->size = (samples < MOST_TABULATED ? samples : MOST_TABULATED) + 1;
    curve->table = cx_alloc(curve->size, sizeof(double));
    for (uint64_t n = 0; curve->table && n < curve->size; n++)
        curve->table[n] = cx_curve_compute(curve, n);
    return curve->table != NULL;
}

static bool tabulate_or_share(cx_curve *curve, double start, uint64_t samples,
                              const cx_curve *ideal) {
    if (start > 0)
        return tabulate(curve, start, samples);
    *curve = *ideal;
    return true;
}

static bool tabulate_labels(cx_cost *cost) {
    const size_t contexts = cost->points->contexts;
    cost->label = cx_alloc_zeroed(contexts + 1, sizeof(double));
    for (size_t m = 2; cost->label && m <= contexts; m++)
        cost->label[m] = cost->label[m - 1] + log2((double)(2 * m - 3));
    return cost->label != NULL;
}

static bool list_loads(cx_cost *cost) {
    const cx_points *points = cost->points;
    const size_t terms = points->start[points->count];
    cost->loads = cx_alloc(points->count, sizeof(cx_load));
    cost->bins = cx_alloc(terms, sizeof(cx_bin));
    if (!cost->loads || !cost->bins)
        return false;
    for (size_t t = 0; t < terms; t++)
        cost->bins[t] = (cx_bin){points->pmf[t].symbol, (uint64_t)points->counts[t]};
    for (uint32_t point = 0; point < points->count; point++)
        cost->loads[point] = (cx_load){
            .bins = cost->bins + points->start[point],
            .length = (uint32_t)(points->start[point + 1] - points->start[point]),
            .weight = (uint64_t)points->weight[point],
        };
    for (size_t context = 0; context < points->contexts; context++)
        cost->loads[points->of_context[context]].contexts++;
    return true;
}

cx_status cx_cost_init(cx_cost *cost, const cx_contexts *contexts, const cx_points *points,
                       cx_objective objective, double delta, cx_error *error) {
    *cost = (cx_cost){.points = points, .objective = objective};
    const uint64_t samples = cx_contexts_samples(contexts);
    const double prior = objective == CX_OBJECTIVE_ENTROPY ? 0 : delta;
    const double priors = prior * cx_contexts_alphabet(contexts);
    if (!list_loads(cost) || !tabulate(&cost->ideal, 0, samples) ||
        !tabulate_or_share(&cost->symbol, prior, samples, &cost->ideal) ||
        !tabulate_or_share(&cost->total, priors, samples, &cost->ideal) ||
        (objective == CX_OBJECTIVE_TOTAL && !tabulate_labels(cost))) {
        cx_cost_free(cost);
        return CX_OUT_OF_MEMORY(error);
    }
    /* A change in cost is a sum of differences, two a symbol, of values no larger than this. */
    const double largest = cx_curve_at(&cost->ideal, samples + (uint64_t)priors + 2);
    cost->tolerance = 4 * DBL_EPSILON * largest * (points->alphabet + 4);
    return CX_OK;
}

void cx_cost_free(cx_cost *cost) {
    if (cost->total.table != cost->ideal.table)
        free(cost->total.table);
    if (cost->symbol.table != cost->ideal.table)
        free(cost->symbol.table);
    free(cost->ideal.table);
    free(cost->label);
    free(cost->loads);
    free(cost->bins);
    *cost = (cx_cost){0};
}

static double cost_without_symbols(const cx_cost *cost, uint64_t weight, uint32_t contexts) {
    return cx_curve_at(&cost->total, weight) - (cost->label ? cost->label[contexts] : 0);
}

double cx_cost_of_cell(const cx_cost *cost, const cx_load *load) {
    double bits = cost_without_symbols(cost, load->weight, load->contexts);
    for (uint32_t t = 0; t < load->length; t++)
        bits -= cx_curve_at(&cost->symbol, load->bins[t].count);
    return bits;
}

double cx_cost_opening(const cx_cost *cost, uint32_t cells) {
    return cost->label ? log2(cells) : 0;
}

double cx_cost_of_partition(const cx_cost *cost, cx_partition *partition) {
    double *sum = partition->by_symbol;
    double bits = 0;
    for (uint32_t index = 0; index < partition->count; index++) {
        const cx_cell *cell = &partition->cells[index];
        uint32_t contexts = 0;
        for (uint32_t m = 0; m < cell->size; m++) {
            const cx_load *load = &cost->loads[partition->members[cell->first + m]];
            contexts += load->contexts;
            for (uint32_t t = 0; t < load->length; t++)
                sum[load->bins[t].symbol] += (double)load->bins[t].count;
        }
        bits += cost_without_symbols(cost, (uint64_t)cell->weight, contexts);
        bits -= cx_cost_opening(cost, index + 1);
        for (uint32_t t = 0; t < cell->terms; t++) {
            const uint32_t symbol = partition->centroids[cell->centroid + t].symbol;
            bits -= cx_curve_at(&cost->symbol, (uint64_t)sum[symbol]);
            sum[symbol] = 0;
        }
    }
    return bits;
}
