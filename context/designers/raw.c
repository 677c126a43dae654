/* No quantization: the least entropy, and the most dilution. */
#include "context/designers.h"

static cx_status design(cx_design_job *job, cx_error *error) {
    (void)error;
    for (size_t context = 0; context < cx_contexts_count(job->contexts); context++)
        job->cell_of[context] = (uint32_t)context;
    return CX_OK;
}

const cx_designer cx_designer_raw = {
    .version = CX_DESIGNER_VERSION,
    .name = "raw",
    .summary = "a cell for every raw context",
    .flags = CX_DESIGNER_CHOOSES_CELLS,
    .design = design,
};
