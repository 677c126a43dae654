/* Threshold splits on features of the neighbours, chosen by the total cost of code and map. */
#include "context/designers.h"
#include "context/trees/grown.h"
#include "core/memory.h"

#include <math.h>

/* Reassigning and merging have nearly always settled by then. */
#define ROUNDS 4

typedef struct search {
    cx_cut cut;
    cx_tree trial;
    cx_tree *best;
    double least_bits;
    uint32_t most_cells;
} search;

static void consider(const cx_grown *grown, search *work) {
    const double bits = cx_cut_extract(grown, &work->cut, &work->trial);
    if (work->cut.cells <= work->most_cells && bits < work->least_bits) {
        work->least_bits = bits;
        *work->best = work->trial;
    }
}

static cx_status search_from(const cx_grown *grown, double split_bits, search *work,
                             cx_error *error) {
    cx_cut_prune(grown, split_bits, &work->cut);
    consider(grown, work);
    for (unsigned round = 0; round < ROUNDS; round++) {
        cx_cut_merge(grown, work->most_cells, &work->cut);
        consider(grown, work);
        const cx_status status = cx_cut_reassign(grown, &work->cut, error);
        if (status)
            return status;
        consider(grown, work);
    }
    return CX_OK;
}

static cx_status choose(const cx_grown *grown, search *work, cx_error *error) {
    /* A lone root; the true price of a split; and a bounty, for leaves that pay only if shared. */
    const double split_bits = cx_tree_split_bits(&grown->tree.features);
    const double prices[] = {INFINITY, split_bits, 0, -split_bits};
    cx_status status = CX_OK;
    for (size_t i = 0; i < CX_COUNT_OF(prices) && !status; i++)
        status = search_from(grown, prices[i], work, error);
    return status ? status : cx_polish_tree(grown, &work->cut, work->best, error);
}

static cx_status design(cx_design_job *job, cx_error *error) {
    cx_grown *grown = job->state;
    cx_status status =
        grown ? CX_OK : cx_grow_tree(job->contexts, job->settings->delta, &grown, error);
    if (status || !grown)
        return status;
    job->state = grown;
    job->rule = cx_alloc_zeroed(1, sizeof(cx_tree));
    search *work = cx_alloc_zeroed(1, sizeof *work);
    uint64_t *counts = cx_alloc((size_t)grown->tree.size * grown->alphabet, sizeof *counts);
    if (job->rule && work && counts) {
        work->cut.counts = counts;
        work->best = job->rule;
        work->least_bits = INFINITY;
        work->most_cells = job->cells == CX_CELLS_AUTO ? CX_MAX_CELLS : job->cells;
        status = choose(grown, work, error);
    } else {
        status = CX_OUT_OF_MEMORY(error);
    }
    free(counts);
    free(work);
    return status;
}

const cx_designer cx_designer_tree = {
    .version = CX_DESIGNER_VERSION,
    .name = "tree",
    .summary = "threshold splits on features of the neighbours, pruned by total cost",
    .flags = CX_DESIGNER_TAKES_CELLS | CX_DESIGNER_CHOOSES_CELLS | CX_DESIGNER_NEEDS_NEIGHBOURS,
    .design = design,
    .release = cx_grown_free,
    .rule_kind = &cx_tree_rule,
};
