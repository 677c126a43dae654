/* Random bands with memory, for the tests of contexts and designers. */
#ifndef TESTS_CONTEXT_BANDS_H
#define TESTS_CONTEXT_BANDS_H

#include "../support/support.h"

#include <ctxlab/context.h>

/* Half of the samples repeat their predecessor. */
static inline cx_symbols random_symbols(test_random *random, size_t width, size_t height,
                                        uint32_t alphabet) {
    cx_symbols symbols;
    assert_ok(cx_symbols_alloc(&symbols, width, height, alphabet, NULL));
    symbols.zero = random_below(random, alphabet);
    for (size_t i = 0; i < width * height; i++)
        symbols.data[i] = i && random_below(random, 2) ? symbols.data[i - 1]
                                                       : (uint16_t)random_below(random, alphabet);
    return symbols;
}

static inline cx_contexts *gather(const cx_band *band, const char *template_text) {
    cx_template *neighbours;
    cx_contexts *contexts;
    assert_ok(cx_template_parse(template_text, &neighbours, NULL));
    assert_ok(cx_contexts_gather(band, neighbours, &contexts, NULL));
    cx_template_free(neighbours);
    return contexts;
}

static inline cx_map *design(const cx_designer *designer, const cx_contexts *contexts,
                             uint32_t cells) {
    const cx_design_settings settings = cx_design_defaults();
    cx_design *designing;
    cx_map *map;
    assert_ok(cx_design_open(designer, contexts, &settings, &designing, NULL));
    assert_ok(cx_design_map(designing, cells, &map, NULL));
    cx_design_close(designing);
    return map;
}

static inline int value_at(const cx_symbols *symbols, ptrdiff_t x, ptrdiff_t y) {
    const ptrdiff_t width = (ptrdiff_t)symbols->width, height = (ptrdiff_t)symbols->height;
    if (x < 0 || y < 0 || x >= width || y >= height)
        return 0;
    return symbols->data[y * width + x] - (int)symbols->zero;
}

#endif
