#include "harness.h"

#include "../context/bands.h"
#include "context/designers.h"

#include <stdlib.h>

enum {
    LONGEST = 16384
};

/* Any alphabet is checked, and the paper's is timed. */
static cx_symbols symbols_for(kernel_run *run, size_t width, size_t height) {
    const uint32_t alphabet = run->timing ? 24 : 1 + random_below(&run->random, 70);
    return random_symbols(&run->random, width, height, alphabet);
}

static void code_sequence(kernel_run *run, bool decoding) {
    cx_symbols symbols = symbols_for(run, run->size + 1, 1);
    uint32_t cells[LONGEST];
    for (size_t i = 0; i < run->size; i++)
        cells[i] = random_below(&run->random, 16);
    const cx_sequence sequence = {
        .length = run->size, .alphabet = symbols.alphabet, .cells = 16, .cell = cells};
    const cx_estimator estimator = {.delta = 0.5};
    cx_bytes bytes = {0};
    do {
        cx_bytes_free(&bytes);
        assert_ok(cx_sequence_encode(&sequence, &estimator, symbols.data, &bytes, NULL));
    } while (!decoding && kernel_again(run));
    while (decoding && kernel_again(run))
        assert_ok(
            cx_sequence_decode(&sequence, &estimator, bytes.data, bytes.size, symbols.data, NULL));
    kernel_output(run, bytes.data, bytes.size);
    kernel_output(run, symbols.data, run->size * sizeof *symbols.data);
    cx_bytes_free(&bytes);
    cx_symbols_free(&symbols);
}

static void encode_sequence(kernel_run *run) {
    code_sequence(run, false);
}

static void decode_sequence(kernel_run *run) {
    code_sequence(run, true);
}

static void code_band(kernel_run *run) {
    cx_symbols symbols = symbols_for(run, run->size + 1, 8);
    const cx_band band = {.symbols = &symbols};
    cx_contexts *contexts = gather(&band, "W,N");
    cx_map *map = design(&cx_designer_raw, contexts, CX_CELLS_AUTO);
    cx_rates rates = {0};
    while (kernel_again(run))
        assert_ok(cx_rates_coded(&band, contexts, map, &(cx_estimator){.delta = 1}, &rates, NULL));
    kernel_output(run, &rates.coded_bytes, sizeof rates.coded_bytes);
    cx_map_free(map);
    cx_contexts_free(contexts);
    cx_symbols_free(&symbols);
}

const kernel_case coder_kernel_cases[] = {
    {"encode_sequence", encode_sequence, LONGEST},
    {"decode_sequence", decode_sequence, LONGEST},
    {"code_band", code_band, 2048},
    {0},
};
