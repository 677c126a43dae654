#include "bands.h"

#include "context/designers.h"

enum {
    MOST_MAPS = 32
};

static cx_rates coded(const cx_band *band, const cx_contexts *contexts, const cx_map *map) {
    cx_rates rates;
    assert_ok(cx_rates_coded(band, contexts, map, &(cx_estimator){.delta = 1}, &rates, NULL));
    return rates;
}

static cx_rates applied(const cx_trained *trained, size_t index, const cx_band *band) {
    cx_contexts *contexts = gather(band, "W,N,NE");
    cx_map *map;
    assert_ok(cx_trained_map(trained, index, contexts, &map, NULL));
    const cx_rates rates = coded(band, contexts, map);
    assert_int_equal(rates.map_bytes, 0);
    cx_map_free(map);
    cx_contexts_free(contexts);
    return rates;
}

/* Saves a map of every designer, and returns their entropies. */
static size_t save_all(const cx_band *band, cx_bytes *bytes, double entropies[MOST_MAPS]) {
    cx_contexts *contexts = gather(band, "W,N,NE");
    cx_map *maps[MOST_MAPS];
    size_t count = 0;
    for (const cx_designer *designer; (designer = cx_designer_at(count)) != NULL; count++) {
        maps[count] = design(designer, contexts,
                             designer->flags & CX_DESIGNER_TAKES_CELLS ? 5 : CX_CELLS_AUTO);
        entropies[count] = coded(band, contexts, maps[count]).entropy;
    }
    assert_ok(cx_trained_save(contexts, (const cx_map *const *)maps, count, bytes, NULL));
    for (size_t i = 0; i < count; i++)
        cx_map_free(maps[i]);
    cx_contexts_free(contexts);
    return count;
}

static void stored_maps_give_the_same_cells_and_take_new_bands(void **state) {
    (void)state;
    test_random random = random_start(1);
    for (uint32_t alphabet = 1; alphabet < 12; alphabet++) {
        cx_symbols seen = random_symbols(&random, 20, 15, alphabet);
        cx_symbols unseen = random_symbols(&random, 25, 25, alphabet);
        unseen.zero = seen.zero;
        const cx_band band = {.symbols = &seen, .orientation = (cx_orientation)(alphabet % 4)};
        cx_bytes bytes;
        double entropies[MOST_MAPS] = {0};
        const size_t count = save_all(&band, &bytes, entropies);
        cx_trained *trained;
        assert_ok(cx_trained_load(bytes.data, bytes.size, &trained, NULL));
        assert_int_equal(cx_trained_count(trained), count);
        for (size_t i = 0; i < count; i++) {
            assert_near(applied(trained, i, &band).entropy, entropies[i], 1e-12);
            applied(trained, i, &(cx_band){.symbols = &unseen});
        }
        cx_trained_free(trained);
        cx_bytes_free(&bytes);
        cx_symbols_free(&seen);
        cx_symbols_free(&unseen);
    }
}

/* The left half is flat and the right half noise, so nearly every noisy context is new. */
static cx_symbols half_noise(test_random *random) {
    cx_symbols symbols = random_symbols(random, 64, 32, 101);
    symbols.zero = 50;
    for (size_t i = 0; i < 64 * 32; i++)
        symbols.data[i] = (uint16_t)(i % 64 < 32 ? 50 : random_below(random, 101));
    return symbols;
}

static void unseen_contexts_join_a_cell_of_their_kind(void **state) {
    (void)state;
    test_random random = random_start(2);
    cx_symbols seen = half_noise(&random), unseen = half_noise(&random);
    cx_contexts *contexts = gather(&(cx_band){.symbols = &seen, .orientation = CX_HH}, "W,N,NE");
    cx_map *map = design(&cx_designer_gla, contexts, 2);
    cx_bytes bytes;
    cx_trained *trained;
    assert_ok(cx_trained_save(contexts, (const cx_map *const[]){map}, 1, &bytes, NULL));
    assert_ok(cx_trained_load(bytes.data, bytes.size, &trained, NULL));
    /* Half of log2 101 is 3.33, and one mixed cell would add a whole bit. */
    assert_true(applied(trained, 0, &(cx_band){.symbols = &unseen}).entropy < 3.6);
    cx_trained_free(trained);
    cx_bytes_free(&bytes);
    cx_map_free(map);
    cx_contexts_free(contexts);
    cx_symbols_free(&seen);
    cx_symbols_free(&unseen);
}

static void damaged_bytes_are_refused_or_still_usable(void **state) {
    (void)state;
    test_random random = random_start(3);
    cx_symbols symbols = random_symbols(&random, 12, 12, 4);
    const cx_band band = {.symbols = &symbols};
    cx_bytes bytes;
    double entropies[MOST_MAPS];
    save_all(&band, &bytes, entropies);
    cx_contexts *contexts = gather(&band, "W,N,NE");
    for (size_t at = 0; at < bytes.size; at++) {
        cx_trained *trained;
        /* With no checksum, a cut in the last map can pass for another map. */
        if (at + 16 < bytes.size)
            assert_int_equal(cx_trained_load(bytes.data, at, &trained, NULL), CX_ERROR_FORMAT);
        bytes.data[at] ^= 0x10;
        cx_map *map;
        if (cx_trained_load(bytes.data, bytes.size, &trained, NULL) == CX_OK &&
            cx_trained_map(trained, 1, contexts, &map, NULL) == CX_OK) {
            coded(&band, contexts, map);
            cx_map_free(map);
        }
        cx_trained_free(trained);
        bytes.data[at] ^= 0x10;
    }
    cx_contexts_free(contexts);
    cx_bytes_free(&bytes);
    cx_symbols_free(&symbols);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_maps_give_the_same_cells_and_take_new_bands),
        cmocka_unit_test(unseen_contexts_join_a_cell_of_their_kind),
        cmocka_unit_test(damaged_bytes_are_refused_or_still_usable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
