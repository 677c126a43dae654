#include "bands.h"

#include "context/binarization.h"

#include <stdlib.h>
#include <string.h>

static void templates_are_read_and_spelled(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"W,NW,N,NE", "W,NW,N,NE"},
        {" w , wn,-2:0, 1:-2", "W,NW,WW,NNE"},
        {"-64:-64", "-64:-64"},
        {"none", "none"},
    };
    for (size_t i = 0; i < 4; i++) {
        cx_template *neighbours;
        assert_ok(cx_template_parse(cases[i][0], &neighbours, NULL));
        assert_string_equal(cx_template_text(neighbours), cases[i][1]);
        cx_template_free(neighbours);
    }
}

static void bad_templates_are_refused(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"E", "not causal"},     {"W,SW", "not causal"},   {"0:0", "not causal"},
        {"W,-1:0", "W twice"},   {"W,,N", "no neighbour"}, {"", "no neighbour"},
        {"1:x", "no neighbour"}, {"-65:0", "at most 64"},  {"0:-99999999999999999999", "at most"},
    };
    for (size_t i = 0; i < 9; i++) {
        cx_template *neighbours;
        cx_error error;
        assert_int_equal(cx_template_parse(cases[i][0], &neighbours, &error), CX_ERROR_ARGUMENT);
        assert_contains(error.message, cases[i][1]);
    }
}

static void check_histograms(const cx_contexts *contexts, const cx_symbols *symbols) {
    const uint32_t *context_of = cx_contexts_of_samples(contexts);
    uint64_t samples = 0;
    for (size_t context = 0; context < cx_contexts_count(contexts); context++) {
        size_t length;
        const cx_symbol_count *histogram = cx_contexts_histogram(contexts, context, &length);
        for (size_t i = 0; i < length; i++) {
            uint32_t count = 0;
            for (size_t s = 0; s < symbols->width * symbols->height; s++)
                count += context_of[s] == context && symbols->data[s] == histogram[i].symbol;
            assert_int_equal(histogram[i].count, count);
            assert_true(i == 0 || histogram[i - 1].symbol < histogram[i].symbol);
            samples += count;
        }
        for (size_t other = 0; other < context; other++)
            assert_true(memcmp(cx_contexts_values(contexts, context),
                               cx_contexts_values(contexts, other),
                               contexts->layout.neighbours.size * sizeof(int16_t)) != 0);
    }
    assert_int_equal(samples, symbols->width * symbols->height);
}

static void contexts_match_a_direct_reading(void **state) {
    (void)state;
    const char *const templates[] = {"none", "W", "W,NW,N,NE", "W,N,NEEE,WWW,NNNW", "9:-1,-20:-20"};
    test_random random = random_start(1);
    for (size_t trial = 0; trial < 200; trial++) {
        const uint32_t width = 1 + random_below(&random, 12), height = 1 + random_below(&random, 9);
        cx_symbols symbols = random_symbols(&random, width, height, 1 + random_below(&random, 4));
        cx_contexts *contexts = gather(&(cx_band){.symbols = &symbols}, templates[trial % 5]);
        for (uint32_t sample = 0; sample < width * height; sample++) {
            size_t length;
            const int16_t *values =
                cx_contexts_neighbours(contexts, cx_contexts_of_samples(contexts)[sample], &length);
            for (size_t i = 0; i < length; i++) {
                const cx_neighbour at = contexts->layout.neighbours.at[i];
                assert_int_equal(values[i], value_at(&symbols, (ptrdiff_t)(sample % width) + at.dx,
                                                     (ptrdiff_t)(sample / width) + at.dy));
            }
        }
        check_histograms(contexts, &symbols);
        cx_contexts_free(contexts);
        cx_symbols_free(&symbols);
    }
}

static void empty_rows_of_counts_are_left_out(void **state) {
    (void)state;
    cx_contexts *contexts;
    assert_ok(cx_contexts_from_counts((uint32_t[]){0, 0, 0, 5, 0, 0, 1, 2}, 4, 2, &contexts, NULL));
    assert_int_equal(cx_contexts_count(contexts), 2);
    assert_int_equal(cx_contexts_samples(contexts), 8);
    size_t length;
    assert_int_equal(cx_contexts_histogram(contexts, 1, &length)[1].count, 2);
    assert_null(cx_contexts_neighbours(contexts, 0, &length));
    cx_contexts_free(contexts);
    assert_int_equal(cx_contexts_from_counts((uint32_t[]){0, 0}, 1, 2, &contexts, NULL),
                     CX_ERROR_FORMAT);
}

static void decisions_lead_to_their_symbol(void **state) {
    (void)state;
    for (uint32_t alphabet = 2; alphabet < 40; alphabet++) {
        for (uint32_t zero = 0; zero < alphabet; zero++) {
            cx_decision *tree = cx_binarization(alphabet, zero);
            for (uint32_t symbol = 0; symbol < alphabet; symbol++) {
                uint32_t node = 0;
                while (!(node & CX_LEAF)) {
                    assert_true(node < alphabet - 1);
                    node = tree[node].next[cx_decide(&tree[node], symbol)];
                }
                assert_int_equal(node, CX_LEAF | symbol);
            }
            free(tree);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(templates_are_read_and_spelled),
        cmocka_unit_test(bad_templates_are_refused),
        cmocka_unit_test(contexts_match_a_direct_reading),
        cmocka_unit_test(empty_rows_of_counts_are_left_out),
        cmocka_unit_test(decisions_lead_to_their_symbol),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
