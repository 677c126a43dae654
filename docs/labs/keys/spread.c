/* A better designer for lab 6. It orders the raw contexts by how far their samples lie from the
 * band's mean, and cuts that order into cells of about equal numbers of samples. */
#include <ctxlab/context.h>

#include <stdlib.h>

typedef struct ranked {
    double spread;
    uint64_t samples;
    size_t context;
} ranked;

static double mean_symbol(const cx_contexts *contexts) {
    uint64_t sum = 0;
    for (size_t context = 0; context < cx_contexts_count(contexts); context++) {
        size_t length;
        const cx_symbol_count *histogram = cx_contexts_histogram(contexts, context, &length);
        for (size_t i = 0; i < length; i++)
            sum += (uint64_t)histogram[i].symbol * histogram[i].count;
    }
    return (double)sum / (double)cx_contexts_samples(contexts);
}

static ranked rank(const cx_contexts *contexts, size_t context, double mean) {
    size_t length;
    const cx_symbol_count *histogram = cx_contexts_histogram(contexts, context, &length);
    ranked entry = {.context = context};
    for (size_t i = 0; i < length; i++) {
        const double offset = histogram[i].symbol - mean;
        const double distance = histogram[i].count * (offset < 0 ? -offset : offset);
        entry.spread += distance;
        entry.samples += histogram[i].count;
    }
    entry.spread /= (double)entry.samples;
    return entry;
}

/* Ties go by index, because qsort may leave equal items in any order. */
static int by_spread(const void *left, const void *right) {
    const ranked *a = left;
    const ranked *b = right;
    if (a->spread != b->spread)
        return a->spread < b->spread ? -1 : 1;
    return (a->context > b->context) - (a->context < b->context);
}

static cx_status design(cx_design_job *job, cx_error *error) {
    const size_t count = cx_contexts_count(job->contexts);
    ranked *order = calloc(count, sizeof *order);
    if (!order)
        return CX_FAIL(error, CX_ERROR_MEMORY, "out of memory");
    const double mean = mean_symbol(job->contexts);
    for (size_t i = 0; i < count; i++)
        order[i] = rank(job->contexts, i, mean);
    qsort(order, count, sizeof *order, by_spread);
    const uint64_t samples = cx_contexts_samples(job->contexts);
    uint64_t before = 0;
    for (size_t i = 0; i < count; i++) {
        job->cell_of[order[i].context] = (uint32_t)(before * job->cells / samples);
        before += order[i].samples;
    }
    free(order);
    return CX_OK;
}

CX_PLUGIN = {
    .version = CX_DESIGNER_VERSION,
    .name = "spread",
    .summary = "groups contexts by their mean distance from the band's mean",
    .flags = CX_DESIGNER_TAKES_CELLS,
    .design = design,
};
