/* ctxlab sweep: rates against the number of contexts, for each subband. */
#include "cli/heap.h"
#include "commands.h"
#include "sweep/held_out.h"
#include "sweep/measure.h"
#include "sweep/plots.h"
#include "sweep/tables.h"
#include "sweep/threads.h"
#include "train/model.h"

static exit_status publish(const sweep_results *results, const sweep_settings *settings,
                           const report_output *output) {
    report *run = report_new("sweep");
    sweep_settings_record(settings, run);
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
    const exit_status status = report_publish(run, output);
    report_free(run);
    return status;
}

static exit_status sweep(operands sources, const sweep_settings *settings,
                         const report_output *output) {
    exit_status status = report_prepare(output);
    if (status)
        return status;
    sweep_results results = {0};
    status = measure_sources(sources, settings, &results);
    if (results.count > 0 && publish(&results, settings, output))
        status = EXIT_FAILED;
    results_free(&results);
    return status;
}

exit_status sweep_command(int argc, char **argv) {
    sweep_options options = sweep_options_unset();
    report_output output = {0};
    uint32_t threads = 0;
    const char *model_path = NULL;
    option entries[] = {
        [SWEEP_OPTION_COUNT] = {"model", OPTION_TEXT, &model_path, "FILE",
                                .help =
                                    "apply the maps that ctxlab train saved, and design nothing"},
        threads_option(&threads),
        report_csv_option(&output),
        report_folder_option(&output)};
    sweep_option_entries(&options, entries);
    const command_usage usage = {
        .name = "sweep",
        .operands = "SOURCE...",
        .about = "Merges each subband's raw contexts into N cells, codes the subband, decodes it,\n"
                 "and reports the rates for each N. A SOURCE is an image, a folder of images, or\n"
                 "a built-in: leaves:size=512 (a picture) or gmf:rho=0.9,n=1e7 (a signal).",
        .example = "ctxlab sweep leaves: --subbands 0,8 --contexts 1..256 --out dilution",
        .options = entries,
        .option_count = COUNT_OF(entries),
    };
    operands sources;
    exit_status status;
    if (!options_parse(&usage, argc, argv, &sources, &status))
        return status;
    if (sources.count == 0)
        return fail(EXIT_USAGE, "sweep needs a source: an image, a folder, or a built-in such as "
                                "'leaves:'");
    model *trained = NULL;
    cx_error error;
    if (model_path && model_read(model_path, &trained, &error))
        return fail_with(&error);
    sweep_settings settings;
    status = trained ? held_out_open(&options, trained, &settings)
                     : sweep_settings_open(&options, &settings);
    if (!status) {
        threads_use(threads);
        status = sweep(sources, &settings, &output);
        sweep_settings_close(&settings);
    }
    model_free(trained);
    return status;
}
