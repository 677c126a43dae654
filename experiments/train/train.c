/* ctxlab train: designs on a set of sources, and saves a model for `sweep --model`. */
#include "cli/heap.h"
#include "commands.h"
#include "sweep/tables.h"
#include "sweep/threads.h"
#include "train/steps.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* `train -o *.png` would otherwise replace the first picture. */
static bool holds_other_data(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char start[MODEL_MAGIC_SIZE];
    const size_t size = fread(start, 1, sizeof start, file);
    (void)fclose(file);
    return memcmp(start, MODEL_MAGIC, size) != 0;
}

/* Finds before a long run what would lose it at its end. */
static exit_status check_destination(const char *path) {
    struct stat facts;
    const bool exists = stat(path, &facts) == 0;
    if (exists && S_ISDIR(facts.st_mode))
        return fail(EXIT_FAILED, "%s: is a folder; give -o the name of a file", path);
    if (exists && !S_ISREG(facts.st_mode))
        return EXIT_OK;
    if (exists && holds_other_data(path))
        return fail(EXIT_FAILED, "%s: exists and is not a model; remove it, or choose another name",
                    path);
    char *copy = heap_copy(path);
    const int cause = access(dirname(copy), W_OK | X_OK) == 0 ? 0 : errno;
    free(copy);
    if (cause)
        return fail(EXIT_FAILED, "%s: cannot write there (%s); choose another folder", path,
                    strerror(cause));
    return EXIT_OK;
}

exit_status train_model(operands sources, const sweep_settings *settings, model *trained,
                        report *run) {
    cx_contexts *contexts[MAX_SUBBANDS] = {0};
    exit_status status = train_survey(sources, settings, trained, run);
    if (!status)
        status = train_count(sources, settings, trained, contexts);
    if (!status)
        status = train_teach(contexts, settings, trained);
    for (size_t i = 0; i < MAX_SUBBANDS; i++)
        cx_contexts_free(contexts[i]);
    return status;
}

static exit_status save(const model *trained, const char *path) {
    cx_error error;
    size_t size;
    if (model_write(trained, path, &size, &error))
        return fail_with(&error);
    note("%s: %zu bytes, trained on %zu source%s", path, size, trained->sources,
         trained->sources == 1 ? "" : "s");
    return EXIT_OK;
}

static exit_status train(operands sources, const sweep_settings *settings, const char *path,
                         const report_output *output) {
    if (report_prepare(output) || check_destination(path))
        return EXIT_FAILED;
    report *run = report_new("train");
    sweep_settings_record(settings, run);
    model *trained = heap_zeroed(1, sizeof *trained);
    exit_status status = train_model(sources, settings, trained, run);
    if (status)
        note("no model was written");
    else
        status = save(trained, path);
    if (!status) {
        report_table(run, training_table(trained), SHOW_PEOPLE | SHOW_CSV | SHOW_FOLDER);
        status = report_publish(run, output);
    }
    model_free(trained);
    report_free(run);
    return status;
}

exit_status train_command(int argc, char **argv) {
    sweep_options options = sweep_option_defaults();
    options.picture_quantizer = "deadzone";
    report_output output = {0};
    const char *path = NULL;
    uint32_t threads = 0;
    option entries[] = {[SWEEP_OPTION_COUNT] = {"output", OPTION_TEXT, &path, "MODEL",
                                                "the file to write", .letter = 'o'},
                        threads_option(&threads),
                        report_csv_option(&output),
                        report_folder_option(&output)};
    sweep_option_entries(&options, entries);
    const command_usage usage = {
        .name = "train",
        .operands = "SOURCE... -o MODEL",
        .about =
            "Counts the raw contexts of all the sources under one quantizer a subband, designs\n"
            "a map for each designer and N, and saves them for `ctxlab sweep --model`.",
        .example = "ctxlab train photos/ --subbands 8 --contexts 1..256 -o photos.cxm",
        .options = entries,
        .option_count = COUNT_OF(entries),
    };
    operands sources;
    exit_status status;
    if (!options_parse(&usage, argc, argv, &sources, &status))
        return status;
    if (sources.count == 0)
        return fail(EXIT_USAGE,
                    "train needs sources: images, folders, or built-ins such as 'leaves:'");
    if (!path)
        return fail(EXIT_USAGE, "train needs a file for the model: add -o MODEL");
    if (options.rescale > 0)
        return fail(EXIT_USAGE, "train codes nothing; give --rescale to sweep --model instead");
    sweep_settings settings;
    status = sweep_settings_open(&options, &settings);
    if (status)
        return status;
    threads_use(threads);
    status = train(sources, &settings, path, &output);
    sweep_settings_close(&settings);
    return status;
}
