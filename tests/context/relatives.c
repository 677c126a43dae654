#include "bands.h"

#include "context/designers.h"

static void relatives_match_a_direct_reading(void **state) {
    (void)state;
    test_random random = random_start(1);
    for (size_t trial = 0; trial < 100; trial++) {
        const uint32_t width = 1 + random_below(&random, 9), height = 1 + random_below(&random, 9);
        cx_symbols own = random_symbols(&random, width, height, 5);
        cx_symbols parent = random_symbols(&random, width / 2 + 1, (height + 1) / 2, 7);
        cx_symbols sibling = random_symbols(&random, width + trial % 2, height, 3);
        const cx_band band = {.symbols = &own, .parent = &parent, .siblings = {&sibling}};
        cx_contexts *contexts = gather(&band, "P,p.SE,A.-3:4,A,B.N,W,P.0:-60");
        for (uint32_t sample = 0; sample < width * height; sample++) {
            const ptrdiff_t x = sample % width, y = sample / width;
            const int expected[] = {value_at(&parent, x / 2, y / 2),
                                    value_at(&parent, x / 2 + 1, y / 2 + 1),
                                    value_at(&sibling, x - 3, y + 4),
                                    value_at(&sibling, x, y),
                                    0,
                                    value_at(&own, x - 1, y),
                                    0};
            size_t length;
            const int16_t *values =
                cx_contexts_neighbours(contexts, cx_contexts_of_samples(contexts)[sample], &length);
            for (size_t i = 0; i < 7; i++)
                assert_int_equal(values[i], expected[i]);
        }
        cx_map *map = design(&cx_designer_gla, contexts, 3);
        cx_rates rates;
        assert_ok(cx_rates_coded(&band, contexts, map, &(cx_estimator){.delta = 1}, &rates, NULL));
        cx_map_free(map);
        cx_contexts_free(contexts);
        cx_symbols_free(&own);
        cx_symbols_free(&parent);
        cx_symbols_free(&sibling);
    }
}

static void relatives_are_spelled(void **state) {
    (void)state;
    cx_template *neighbours;
    assert_ok(cx_template_parse("p,a.1:1,B.0:0,P.5:5", &neighbours, NULL));
    assert_string_equal(cx_template_text(neighbours), "P,A.SE,B,P.5:5");
    assert_true(cx_template_has_relatives(neighbours));
    cx_template_free(neighbours);
    assert_int_equal(cx_template_parse("P.", &neighbours, NULL), CX_ERROR_ARGUMENT);
    assert_int_equal(cx_template_parse("PN", &neighbours, NULL), CX_ERROR_ARGUMENT);
}

static void greedy_search_finds_planted_neighbours(void **state) {
    (void)state;
    test_random random = random_start(2);
    cx_symbols own = random_symbols(&random, 64, 64, 4),
               parent = random_symbols(&random, 32, 32, 4);
    for (size_t y = 2; y < 64; y++) {
        for (size_t x = 0; x < 63; x++) {
            const uint32_t draw = random_below(&random, 10);
            own.data[y * 64 + x] = draw < 5   ? own.data[(y - 2) * 64 + x + 1]
                                   : draw < 8 ? parent.data[y / 2 * 32 + x / 2]
                                              : (uint16_t)random_below(&random, 4);
        }
    }
    const cx_band band = {.symbols = &own, .parent = &parent};
    cx_template *found;
    assert_ok(cx_template_greedy(&band, 2, 1, &found, NULL));
    assert_string_equal(cx_template_text(found), "NNE,P");
    cx_template_free(found);
    /* The largest template can be filled even from one sample. */
    own.width = own.height = 1;
    assert_ok(cx_template_greedy(&(cx_band){.symbols = &own}, CX_MAX_NEIGHBOURS, 1, &found, NULL));
    assert_int_equal(cx_template_size(found), CX_MAX_NEIGHBOURS);
    cx_template_free(found);
    cx_symbols_free(&own);
    cx_symbols_free(&parent);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(relatives_match_a_direct_reading),
        cmocka_unit_test(relatives_are_spelled),
        cmocka_unit_test(greedy_search_finds_planted_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
