/* The stored maps inside a sweep model. Each one that loads must code a band that decodes. */
#include "tests/fuzz/fuzz.h"

enum {
    SIDE = 10,
    ALPHABET = 5,
    CELLS = 4
};

/* Pictures of different widths share only some of their raw contexts. */
static cx_symbols make_symbols(size_t width) {
    cx_symbols symbols;
    REQUIRE(!cx_symbols_alloc(&symbols, width, SIDE, ALPHABET, NULL));
    symbols.zero = ALPHABET / 2;
    for (size_t i = 0; i < width * SIDE; i++)
        symbols.data[i] = (uint16_t)(i * i / 37 % 11 % ALPHABET);
    return symbols;
}

static cx_contexts *gather(const cx_band *band) {
    cx_template *neighbours;
    cx_contexts *contexts;
    REQUIRE(!cx_template_parse("W,N", &neighbours, NULL));
    REQUIRE(!cx_contexts_gather(band, neighbours, &contexts, NULL));
    cx_template_free(neighbours);
    return contexts;
}

static void apply(const cx_trained *trained) {
    cx_symbols symbols = make_symbols(SIDE);
    const cx_band band = {.symbols = &symbols, .orientation = CX_HH};
    cx_contexts *contexts = gather(&band);
    for (size_t i = 0; i < cx_trained_count(trained); i++) {
        cx_map *map;
        cx_rates rates;
        if (cx_trained_map(trained, i, contexts, &map, NULL))
            continue;
        REQUIRE(cx_rates_coded(&band, contexts, map, &(cx_estimator){.delta = 1}, &rates, NULL) !=
                CX_ERROR_VERIFY);
        cx_map_free(map);
    }
    cx_contexts_free(contexts);
    cx_symbols_free(&symbols);
}

bool fuzz_try(uint8_t *data, size_t size) {
    cx_trained *trained;
    cx_error error = {0};
    if (!accepted(cx_trained_load(data, size, &trained, &error), &error))
        return false;
    apply(trained);
    cx_trained_free(trained);
    return true;
}

static void add_map(const cx_designer *designer, const cx_contexts *contexts) {
    const cx_design_settings settings = cx_design_defaults();
    const bool takes_cells = designer->flags & CX_DESIGNER_TAKES_CELLS;
    cx_design *design;
    cx_map *map;
    cx_bytes bytes;
    REQUIRE(!cx_design_open(designer, contexts, &settings, &design, NULL));
    REQUIRE(!cx_design_map(design, takes_cells ? CELLS : CX_CELLS_AUTO, &map, NULL));
    REQUIRE(!cx_trained_save(contexts, (const cx_map *const[]){map}, 1, &bytes, NULL));
    add_seed(bytes.data, bytes.size);
    cx_bytes_free(&bytes);
    cx_map_free(map);
    cx_design_close(design);
}

void fuzz_make_seeds(void) {
    cx_symbols symbols = make_symbols(SIDE - 3);
    cx_contexts *contexts = gather(&(cx_band){.symbols = &symbols, .orientation = CX_HH});
    for (size_t i = 0; cx_designer_at(i); i++)
        add_map(cx_designer_at(i), contexts);
    cx_contexts_free(contexts);
    cx_symbols_free(&symbols);
}
