/* S. Forchhammer, X. Wu and J. D. Andersen, on optimal context quantization in the lossless coding
 * of image sequences. A source of one image is a map, and one of several is a sequence. */
#include "cli/heap.h"
#include "papers/forchhammer_wu_andersen/experiments.h"
#include "papers/papers.h"

#include <inttypes.h>

typedef struct sources {
    footage *all; /* the maps come first */
    size_t maps, count;
    bool synthetic;
} sources;

static void keep(sources *kept, footage loaded) {
    size_t place = kept->count++;
    if (loaded.frames.count == 1) {
        for (; place > kept->maps; place--)
            kept->all[place] = kept->all[place - 1];
        kept->maps++;
    }
    kept->all[place] = loaded;
}

static cx_status load_all(const paper_request *request, sources *kept, cx_error *error) {
    for (size_t i = 0; i < request->sources.count; i++) {
        const char *name = request->sources.words[i];
        footage loaded;
        const cx_status status = footage_load(&name, 1, request->seed, &loaded, error);
        if (!status)
            keep(kept, loaded);
        else if (request->shared_sources)
            note("forchhammer-wu-andersen leaves out %s", error->message);
        else
            return status;
    }
    kept->synthetic = kept->count == 0;
    if (kept->synthetic) {
        keep(kept, footage_streets(request->seed, 1));
        keep(kept, footage_moving_shapes(request->seed));
    }
    return CX_OK;
}

/* A neighbour in the list and then the map itself, or no frames if they do not go together. */
static footage pair_for(const sources *kept, size_t map, uint64_t seed) {
    if (kept->synthetic)
        return footage_streets(seed, 2);
    footage pair = {0};
    if (kept->maps > 1) {
        const char *names[] = {kept->all[map ? map - 1 : 1].name, kept->all[map].name};
        (void)footage_load(names, COUNT_OF(names), seed, &pair, NULL);
    }
    return pair;
}

static cx_status report_maps(const sources *kept, uint64_t seed, report *run, cx_error *error) {
    cx_status status = report_first_question(&kept->all[0], run, error);
    table *results = maps_table();
    report_table(run, results,
                 SHOW_PEOPLE | SHOW_FOLDER | (kept->maps == kept->count ? SHOW_CSV : 0U));
    for (size_t i = 0; i < kept->maps && !status; i++) {
        const footage pair = pair_for(kept, i, seed);
        status = maps_add(results, &kept->all[i], &pair, error);
        free(pair.pixels);
    }
    return status;
}

exit_status reproduce_forchhammer_wu_andersen(const paper_request *request) {
    sources kept = {.all = heap_zeroed(request->sources.count + 2, sizeof *kept.all)};
    report *run = report_new("reproduce forchhammer-wu-andersen");
    report_option(run, "seed", "%" PRIu64, request->seed);
    cx_error error;
    cx_status failed = load_all(request, &kept, &error);
    if (!failed && kept.maps > 0)
        failed = report_maps(&kept, request->seed, run, &error);
    sequence_results sequences = {0};
    for (size_t i = kept.maps; i < kept.count && !failed; i++)
        failed = sequences_add(&sequences, &kept.all[i], run, &error);
    for (size_t i = 0; i < kept.count; i++) {
        report_source(run, kept.all[i].name, footage_hash(&kept.all[i]));
        free(kept.all[i].pixels);
    }
    const exit_status status = failed ? fail_with(&error) : report_publish(run, &request->output);
    report_free(run);
    free(kept.all);
    return status;
}
