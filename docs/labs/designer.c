/* A designer to improve on. It groups raw contexts by their commonest symbol.
 *
 *   cc -O2 -shared -fPIC -o mine.so designer.c $(pkg-config --cflags --libs ctxlab)
 *   ctxlab sweep gmf:n=1e5 --designer ./mine.so,gla */
#include <ctxlab/context.h>

/* A histogram lists only the symbols that were seen, in rising order. It is never empty. */
static uint32_t commonest_symbol(const cx_contexts *contexts, size_t context) {
    size_t length;
    const cx_symbol_count *histogram = cx_contexts_histogram(contexts, context, &length);
    size_t best = 0;
    for (size_t i = 1; i < length; i++)
        if (histogram[i].count > histogram[best].count)
            best = i;
    return histogram[best].symbol;
}

/* Gives every raw context a cell below job->cells. Cells may stay empty.
 * The same job must always get the same answer, and threads call this at once: use no globals.
 * To fail: return CX_FAIL(error, CX_ERROR_MEMORY, "out of memory"); */
static cx_status design(cx_design_job *job, cx_error *error) {
    (void)error;
    const uint64_t alphabet = cx_contexts_alphabet(job->contexts);
    for (size_t i = 0; i < cx_contexts_count(job->contexts); i++) {
        const uint64_t symbol = commonest_symbol(job->contexts, i);
        job->cell_of[i] = (uint32_t)(symbol * job->cells / alphabet);
    }
    return CX_OK;
}

/* Exports the cx_designer that ctxlab looks for. */
CX_PLUGIN = {
    .version = CX_DESIGNER_VERSION,
    .name = "mine",
    .summary = "groups contexts by their commonest symbol",
    .flags = CX_DESIGNER_TAKES_CELLS,
    .design = design,
};
