/* J. Vaisey and T. Jin, "An Iterative Algorithm for Context Selection in Adaptive Entropy Coders".
 * The image experiment (Figure 2) is a sweep of S0 and S8 at the default settings. */
#include "cli/heap.h"
#include "papers/claims.h"
#include "papers/vaisey_jin/gmf.h"
#include "papers/vaisey_jin/joint.h"
#include "sweep/measure.h"
#include "sweep/plots.h"
#include "sweep/tables.h"

/* cx_source_info's hash of the 512x512 baboon in grey, whatever file it came from. */
#define BABOON_HASH UINT64_C(0xdb5f62160d0a2524)

/* What section 3 says of baboon's S0. */
#define PAPER_RAW_CONTEXTS 3020
#define PAPER_RAW_ENTROPY 0.46
#define PAPER_RAW_CODED 4.52
#define PAPER_LOWEST_CODED 0.99
#define PAPER_DILUTION_CELLS 128U

/* The paper prints two decimals, and leaves its borders and its grey conversion unsaid. */
#define BIT_TOLERANCE 0.02
#define CONTEXT_TOLERANCE 30

static void add_baboon_claims(table *claims, const band_result *s0,
                              const designer_list *designers) {
    const sweep_row *lowest = best_row(s0, designers->items[0], RATE_CODED);
    const sweep_row *diluted = find_row(s0, designers->items[0], PAPER_DILUTION_CELLS);
    const sweep_row *raw = find_row(s0, designers->items[1], CX_CELLS_AUTO);
    const claim entries[] = {
        {"baboon S0 raw contexts", PAPER_RAW_CONTEXTS, (double)s0->raw_contexts, CONTEXT_TOLERANCE,
         true},
        {"baboon S0 raw entropy", PAPER_RAW_ENTROPY, raw->rates[RATE_ENTROPY], BIT_TOLERANCE,
         false},
        {"baboon S0 raw coded", PAPER_RAW_CODED, raw->rates[RATE_CODED], BIT_TOLERANCE, false},
        {"baboon S0 lowest coded", PAPER_LOWEST_CODED, lowest->rates[RATE_CODED], BIT_TOLERANCE,
         false},
        {"baboon S0 N of lowest coded", PAPER_DILUTION_CELLS, lowest->contexts, 0, true},
    };
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        claims_add(claims, entries[i]);
    table_note(claims, "On baboon, 'agrees' is within %g bit or %d raw contexts.", BIT_TOLERANCE,
               CONTEXT_TOLERANCE);
    table_note(claims,
               "At the paper's N = %u, our S0 has an ideal entropy of %.2f and codes at %.2f.",
               PAPER_DILUTION_CELLS, diluted->rates[RATE_ENTROPY], diluted->rates[RATE_CODED]);
    const sweep_row *decodable = best_row(s0, designers->items[0], RATE_TOTAL);
    table_note(claims,
               "The paper's rates leave out the map. With it paid, S0's lowest rate is %.2f, at "
               "N = %u.",
               decodable->rates[RATE_TOTAL], decodable->contexts);
}

static void report_images(const sweep_results *images, const sweep_settings *settings, report *run,
                          table *claims) {
    const source_result *baboon = NULL;
    for (size_t i = 0; i < images->count; i++) {
        const source_result *image = &images->sources[i];
        report_source(run, image->name, image->hash);
        table *rows = source_table(image);
        note_omissions(rows);
        report_table(run, rows, SHOW_PEOPLE);
        if (image->hash == BABOON_HASH)
            baboon = image;
    }
    report_table(run, rows_table("figure2-rates", images), SHOW_FOLDER);
    report_plot(run, dilution_plot("figure2", images, settings, settings->designers.items[0]));
    if (baboon)
        add_baboon_claims(claims, find_band(baboon, 0), &settings->designers);
    else
        table_note(claims, "The paper's image figures are for baboon, so they are left out.");
}

static exit_status publish(const paper_request *request, const sweep_settings *settings,
                           const sweep_results *images) {
    report *run = report_new("reproduce vaisey-jin");
    sweep_settings_record(settings, run);
    report_option(run, "samples", "%u", request->samples);
    gmf_result *signals = heap_zeroed(GMF_RHOS, sizeof *signals);
    cx_error error;
    exit_status status;
    if (gmf_measure(settings, request->samples, run, signals, &error)) {
        status = fail_with(&error);
    } else {
        table *claims = claims_table();
        gmf_report(signals, request->samples, run, claims);
        report_images(images, settings, run, claims);
        joint_report(images->sources[0].name, request->seed, run);
        report_table(run, claims, SHOW_PEOPLE | SHOW_CSV | SHOW_FOLDER);
        status = report_publish(run, &request->output);
    }
    free(signals);
    report_free(run);
    return status;
}

exit_status reproduce_vaisey_jin(const paper_request *request) {
    sweep_options options = sweep_option_defaults();
    options.subbands = "0,8";
    options.seed = request->seed;
    sweep_settings settings;
    exit_status status = sweep_settings_open(&options, &settings);
    if (status)
        return status;
    static const char *const built_in[] = {"leaves:"};
    operands sources = request->sources;
    if (sources.count == 0) {
        note("no image was given, so Figure 2 uses the built-in picture 'leaves:'");
        sources = (operands){.words = built_in, .count = 1};
    }
    /* The images go first, so that a mistyped name is reported at once. */
    sweep_results images = {0};
    status = measure_sources(sources, &settings, &images);
    if (images.count > 0 && publish(request, &settings, &images))
        status = EXIT_FAILED;
    results_free(&images);
    sweep_settings_close(&settings);
    return status;
}
