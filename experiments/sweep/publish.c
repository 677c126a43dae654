#include "sweep/publish.h"

#include "sweep/plots.h"
#include "sweep/slider.h"
#include "sweep/tables.h"

static void record_options(json_t *options, report *run) {
    for (void *at = json_object_iter(options); at; at = json_object_iter_next(options, at)) {
        const char *value = json_string_value(json_object_iter_value(at));
        report_option(run, json_object_iter_key(at), "%s", value ? value : "");
    }
}

static exit_status publish(const sweep_results *results, const sweep_settings *settings,
                           json_t *stored, const report_output *output) {
    report *run = report_new("sweep");
    record_options(json_object_get(stored, "options"), run);
    for (size_t i = 0; i < results->count; i++) {
        const source_result *result = &results->sources[i];
        report_source(run, result->name, result->hash);
        report_table(run, source_table(result), SHOW_PEOPLE);
    }
    report_table(run, sweep_table(results, settings), SHOW_CSV | SHOW_FOLDER);
    if (settings->bands.picture.greedy > 0)
        report_table(run, templates_table(results), SHOW_PEOPLE | SHOW_FOLDER);
    if (settings->model)
        report_table(run, training_table(settings->model), SHOW_FOLDER);
    report_table(run, summary_table(results, settings), SHOW_PEOPLE | SHOW_FOLDER);
    report_sweep_plots(run, results, settings);
    report_slider(run, &results->sources[0], settings->model != NULL);
    const exit_status status = report_publish(run, output);
    report_free(run);
    return status;
}

exit_status sweep_publish(corpus *work, const sweep_settings *settings, json_t *stored,
                          const report_output *output) {
    sweep_results results = corpus_take_results(work);
    const exit_status status =
        results.count > 0 ? publish(&results, settings, stored, output) : EXIT_OK;
    results_free(&results);
    return status;
}
