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

#endif
