/* Moves one context at a time by the exact change in cost, with splits and merges to leave local
 * minima. The search is in cluster/exchange/. This file climbs N = 1, 2, 4 ... with it, and sees
 * that the answer is never worse than the GLA's. */
#include "context/cluster/exchange/improve.h"
#include "context/cluster/split.h"
#include "context/designers.h"
#include "core/memory.h"

#include <string.h>

/* Every design starts afresh from the power of two below it, so none depends on what was asked
 * before. Only the highest such rung is kept: a lower request climbs again. */
typedef struct ladder {
    cx_points points;
    cx_partition partition;
    cx_cost cost;
    uint32_t height; /* the cells allowed at `rung`; 0 before the first */
    uint32_t *rung;  /* by point: its cell */
    uint32_t *answer, *rival;
    void *gla; /* that designer's state */
} ladder;

static void release(void *state) {
    ladder *self = state;
    if (!self)
        return;
    cx_designer_gla.release(self->gla);
    free(self->rung);
    free(self->answer);
    free(self->rival);
    cx_cost_free(&self->cost);
    cx_partition_free(&self->partition);
    cx_points_free(&self->points);
    free(self);
}

static cx_status start(cx_design_job *job, cx_error *error) {
    ladder *self = cx_alloc_zeroed(1, sizeof *self);
    if (!self)
        return CX_OUT_OF_MEMORY(error);
    cx_status status = cx_points_init(&self->points, job->contexts, error);
    if (status == CX_OK)
        status = cx_partition_init(&self->partition, &self->points, error);
    if (status == CX_OK) {
        self->rung = cx_alloc(self->points.count, sizeof(uint32_t));
        self->answer = cx_alloc(self->points.count, sizeof(uint32_t));
        self->rival = cx_alloc(self->points.count, sizeof(uint32_t));
        if (!self->rung || !self->answer || !self->rival)
            status = CX_OUT_OF_MEMORY(error);
    }
    if (status == CX_OK)
        job->state = self;
    else
        release(self);
    return status;
}

/* Entropy alone would always choose the most cells, so there the adaptive length chooses. */
static cx_status set_objective(ladder *self, const cx_design_job *job, cx_error *error) {
    cx_objective objective = job->settings->objective;
    if (objective == CX_OBJECTIVE_ENTROPY && job->cells == CX_CELLS_AUTO)
        objective = CX_OBJECTIVE_ADAPTIVE;
    if (self->cost.points && self->cost.objective == objective)
        return CX_OK;
    self->height = 0;
    cx_cost_free(&self->cost);
    return cx_cost_init(&self->cost, job->contexts, &self->points, objective, job->settings->delta,
                        error);
}

static void copy_cells(const ladder *self, uint32_t *to, const uint32_t *from) {
    memcpy(to, from, self->points.count * sizeof *to);
}

static uint32_t cells_used(const ladder *self, const uint32_t *cell_of) {
    uint32_t used = 0;
    for (uint32_t point = 0; point < self->points.count; point++)
        if (cell_of[point] >= used)
            used = cell_of[point] + 1;
    return used;
}

/* Two searches in a row have had more cells than the objective wants, so more would not help. */
static bool sated(const ladder *self) {
    return self->height >= 8 && cells_used(self, self->rung) < self->height / 2;
}

static cx_status climb(ladder *self, uint32_t cells, uint64_t seed, cx_error *error) {
    if (self->height == 0 || self->height > cells) {
        memset(self->rung, 0, self->points.count * sizeof *self->rung);
        self->height = 1;
    }
    while (2 * self->height <= cells && !sated(self)) {
        self->height *= 2;
        const cx_status status = cx_improve(&self->cost, self->height, seed, self->rung, error);
        if (status != CX_OK) {
            self->height = 0;
            return status;
        }
    }
    copy_cells(self, self->answer, self->rung);
    if (cells == self->height || sated(self))
        return CX_OK;
    return cx_improve(&self->cost, cells, seed, self->answer, error);
}

/* Beyond the cells that can be searched, entropy still wants them all: plain splits give them. */
static cx_status fill(ladder *self, uint32_t cells, cx_error *error) {
    cx_partition *partition = &self->partition;
    if (self->cost.objective != CX_OBJECTIVE_ENTROPY || cells_used(self, self->answer) == cells)
        return CX_OK;
    cx_partition_load(partition, self->answer);
    cx_status status = CX_OK;
    while (status == CX_OK && partition->count < cells)
        status = cx_split_worst(partition, CX_SPLIT_PRINCIPAL, cells - partition->count, error);
    copy_cells(self, self->answer, partition->cell_of);
    return status;
}

static double bits_of(ladder *self, const uint32_t *cell_of) {
    cx_partition_load(&self->partition, cell_of);
    return cx_cost_of_partition(&self->cost, &self->partition);
}

/* Where the GLA does better, the search starts again from its cells. */
static cx_status outdo_gla(ladder *self, const cx_design_job *job, uint32_t cells,
                           cx_error *error) {
    cx_design_job gla = *job;
    gla.state = self->gla;
    cx_status status = cx_designer_gla.design(&gla, error);
    self->gla = gla.state;
    if (status != CX_OK)
        return status;
    for (size_t context = 0; context < self->points.contexts; context++)
        self->rival[self->points.of_context[context]] = gla.cell_of[context];
    if (bits_of(self, self->answer) <= bits_of(self, self->rival))
        return CX_OK;
    copy_cells(self, self->answer, self->rival);
    if (cells > cx_improve_most_cells(&self->points))
        return fill(self, cells, error);
    return cx_improve(&self->cost, cells, job->settings->seed, self->answer, error);
}

static cx_status search(ladder *self, const cx_design_job *job, uint32_t cells, cx_error *error) {
    const uint32_t most = cx_improve_most_cells(&self->points);
    cx_status status = climb(self, cells < most ? cells : most, job->settings->seed, error);
    if (status == CX_OK)
        status = fill(self, cells, error);
    if (status == CX_OK && job->cells != CX_CELLS_AUTO)
        status = outdo_gla(self, job, cells, error);
    return status;
}

/* No entropy is lost with a cell for each pmf. The cells left over go to raw contexts that repeat
 * an earlier one's pmf. */
static void separate_all(const cx_points *points, cx_design_job *job) {
    uint32_t seen = 0;
    uint32_t spare = points->count;
    for (size_t context = 0; context < points->contexts; context++) {
        const uint32_t point = points->of_context[context];
        const bool repeats = point < seen;
        seen += !repeats;
        job->cell_of[context] = repeats && spare < job->cells ? spare++ : point;
    }
}

static cx_status design(cx_design_job *job, cx_error *error) {
    cx_status status = job->state ? CX_OK : start(job, error);
    if (status != CX_OK)
        return status;
    ladder *self = job->state;
    const cx_points *points = &self->points;
    if (job->settings->objective == CX_OBJECTIVE_ENTROPY && job->cells >= points->count) {
        separate_all(points, job);
        return CX_OK;
    }
    const bool limited = job->cells != CX_CELLS_AUTO && job->cells < points->count;
    status = set_objective(self, job, error);
    if (status == CX_OK)
        status = search(self, job, limited ? job->cells : points->count, error);
    for (size_t context = 0; status == CX_OK && context < points->contexts; context++)
        job->cell_of[context] = self->answer[points->of_context[context]];
    return status;
}

const cx_designer cx_designer_exchange = {
    .version = CX_DESIGNER_VERSION,
    .name = "exchange",
    .summary = "moves, splits and merges by the exact change in the chosen rate",
    .flags = CX_DESIGNER_TAKES_CELLS | CX_DESIGNER_CHOOSES_CELLS | CX_DESIGNER_PREFERS_CELLS,
    .design = design,
    .release = release,
};
