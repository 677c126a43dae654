#include "sweep/measure.h"

#include "cli/heap.h"
#include "sweep/sources.h"
#include "train/model.h"

typedef struct band_job {
    const sweep_settings *settings;
    cx_band band;
    cx_contexts *contexts;
    band_result *result;
} band_job;

/* The map comes from `design`, or without one from the model. */
static cx_status measure_row(const band_job *job, cx_design *design, sweep_row row,
                             cx_error *error) {
    cx_map *map;
    cx_status status = design ? cx_design_map(design, row.contexts, &map, error)
                              : model_apply(job->settings->model, job->result->subband, &row,
                                            job->contexts, &map, error);
    if (status)
        return status;
    cx_rates rates = {0};
    status =
        cx_rates_coded(&job->band, job->contexts, map, &job->settings->estimator, &rates, error);
    band_result_add(job->result, row, map, &rates);
    cx_map_free(map);
    return status;
}

static cx_status measure_designer(const band_job *job, const cx_designer *designer,
                                  cx_error *error) {
    cx_design *design = NULL;
    cx_status status = CX_OK;
    if (!job->settings->model)
        status = cx_design_open(designer, job->contexts, &job->settings->design, &design, error);
    const number_list requests = sweep_requests(job->settings, designer);
    for (size_t i = 0; i < requests.count && !status; i++)
        status = measure_row(
            job, design, (sweep_row){.designer = designer, .contexts = requests.values[i]}, error);
    free(requests.values);
    cx_design_close(design);
    return status;
}

/* With the band's template, which a greedy search chooses first if there is none. */
static cx_status gather(band_job *job, const cx_template *neighbours, cx_error *error) {
    const uint32_t greedy = job->settings->bands.picture.greedy;
    cx_template *chosen = NULL;
    if (!neighbours) {
        const cx_status status =
            cx_template_greedy(&job->band, greedy, job->settings->estimator.delta, &chosen, error);
        if (status)
            return status;
        neighbours = chosen;
    }
    if (greedy > 0)
        job->result->chosen_template = heap_copy(cx_template_text(neighbours));
    const cx_status status = cx_contexts_gather(&job->band, neighbours, &job->contexts, error);
    cx_template_free(chosen);
    return status;
}

static cx_status measure_band(const band_set *set, size_t index, const sweep_settings *settings,
                              band_result *result, cx_error *error) {
    band_job job = {.settings = settings, .band = bands_at(set, index), .result = result};
    result->subband = set->bands[index].subband;
    cx_status status = gather(&job, set->bands[index].neighbours, error);
    if (status)
        return status;
    result->samples = cx_contexts_samples(job.contexts);
    result->raw_contexts = cx_contexts_count(job.contexts);
    for (size_t i = 0; i < settings->designers.count && !status; i++)
        status = measure_designer(&job, settings->designers.items[i], error);
    cx_contexts_free(job.contexts);
    return status;
}

/* Each band has its own rows and its own error, so the order of the threads never shows. */
static cx_status measure_bands(const band_set *set, const sweep_settings *settings,
                               source_result *result, cx_error *error) {
    cx_error *errors = heap_zeroed(set->count, sizeof *errors);
    /* The largest bands come last, and start first. */
#pragma omp parallel for schedule(dynamic) if (set->count > 1)
    for (size_t turn = 0; turn < set->count; turn++) {
        const size_t i = set->count - 1 - turn;
        errors[i].status = measure_band(set, i, settings, &result->bands[i], &errors[i]);
    }
    cx_status status = CX_OK;
    for (size_t i = 0; i < set->count && !status; i++)
        if (errors[i].status)
            status = CX_FAIL(error, errors[i].status, "%s: S%u: %s", result->name,
                             set->bands[i].subband, errors[i].message);
    free(errors);
    return status;
}

cx_status measure_source(const char *source, const sweep_settings *settings, source_result *result,
                         cx_error *error) {
    *result = (source_result){0};
    band_set set;
    cx_status status = bands_load(source, &settings->bands, &set, error);
    if (status)
        return status;
    if (settings->model && model_has_source(settings->model, set.info.hash))
        note("%s: it was in the model's training set, so its rates are not held out", source);
    *result = (source_result){.name = heap_copy(source),
                              .hash = set.info.hash,
                              .pixels = (uint64_t)set.width * set.height,
                              .is_signal = set.info.is_signal,
                              .bands = heap_zeroed(set.count, sizeof(band_result)),
                              .count = set.count};
    status = measure_bands(&set, settings, result, error);
    bands_free(&set);
    if (status)
        source_result_free(result);
    return status;
}

typedef struct collection {
    const sweep_settings *settings;
    sweep_results *results;
} collection;

static cx_status collect(const char *source, void *state, cx_error *error) {
    const collection *into = state;
    source_result result;
    const cx_status status = measure_source(source, into->settings, &result, error);
    if (!status)
        results_add(into->results, result);
    return status;
}

exit_status measure_sources(operands sources, const sweep_settings *settings,
                            sweep_results *results) {
    collection into = {.settings = settings, .results = results};
    return sources_visit(sources, collect, &into);
}
