/* mcecq, mclcq, counts and lloyd through the public API. */
#include "tests/designers/histograms.h"

#include <math.h>

#define ROWS 7U

static cx_design *open_design(const char *name, const cx_contexts *contexts,
                              const cx_design_settings *settings) {
    const cx_designer *designer = NULL;
    cx_design *design = NULL;
    cx_error error;
    assert_ok(cx_designer_find(name, &designer, &error));
    assert_ok(cx_design_open(designer, contexts, settings, &design, &error));
    return design;
}

static cx_rates rates_of(cx_design *design, const cx_contexts *contexts, uint32_t cells,
                         double delta) {
    cx_map *map = NULL;
    cx_rates rates;
    cx_error error;
    assert_ok(cx_design_map(design, cells, &map, &error));
    assert_ok(cx_rates_ideal(contexts, map, delta, &rates, &error));
    cx_map_free(map);
    return rates;
}

/* Steps through the restricted growth strings, which name each partition once. */
static bool next_partition(uint32_t *cell_of) {
    for (uint32_t row = ROWS - 1; row > 0; row--) {
        for (uint32_t earlier = 0; earlier < row; earlier++)
            if (cell_of[earlier] >= cell_of[row]) {
                cell_of[row]++;
                return true;
            }
        cell_of[row] = 0;
    }
    return false;
}

/* least[n] gets the lowest rates of any partition into at most n + 1 cells. */
static void brute_force(const uint32_t *counts, double samples, double delta, cx_rates *least) {
    for (uint32_t n = 0; n < ROWS; n++)
        least[n] = (cx_rates){.entropy = INFINITY, .adaptive = INFINITY};
    uint32_t cell_of[ROWS] = {0};
    uint32_t partitions = 0;
    do {
        uint64_t sums[ROWS][2] = {{0}};
        for (uint32_t i = 0; i < 2 * ROWS; i++)
            sums[cell_of[i / 2]][i % 2] += counts[i];
        double entropy = 0;
        double adaptive = 0;
        uint32_t cells = 0;
        for (; cells < ROWS && sums[cells][0] + sums[cells][1] > 0; cells++) {
            entropy += cx_entropy_bits(sums[cells], 2) / samples;
            adaptive += cx_adaptive_bits(sums[cells], 2, delta) / samples;
        }
        for (uint32_t n = cells ? cells - 1 : 0; n < ROWS; n++) {
            least[n].entropy = fmin(least[n].entropy, entropy);
            least[n].adaptive = fmin(least[n].adaptive, adaptive);
        }
        partitions++;
    } while (next_partition(cell_of));
    assert_int_equal(partitions, 877); /* the seventh Bell number */
}

static void binary_designers_equal_brute_force(void **state) {
    (void)state;
    test_random random = random_start(1);
    for (uint32_t trial = 0; trial < 150; trial++) {
        uint32_t counts[2 * ROWS];
        for (size_t row = 0; row < ROWS; row++) {
            const uint32_t samples = 1 + random_below(&random, 4U << trial % 7);
            counts[2 * row] = random_below(&random, samples + 1);
            counts[2 * row + 1] = samples - counts[2 * row];
        }
        cx_contexts *contexts = NULL;
        cx_error error;
        assert_ok(cx_contexts_from_counts(counts, ROWS, 2, &contexts, &error));
        cx_design_settings settings = cx_design_defaults();
        const double delta = settings.delta = trial % 2 ? 1 : 0.5;
        cx_rates least[ROWS];
        brute_force(counts, (double)cx_contexts_samples(contexts), delta, least);
        cx_design *mcecq = open_design("mcecq", contexts, &settings);
        cx_design *mclcq = open_design("mclcq", contexts, &settings);
        for (uint32_t i = 0; i < ROWS; i++) {
            const uint32_t n = (trial + 3 * i) % ROWS; /* out of order, to try the kept layers */
            assert_near(rates_of(mcecq, contexts, n + 1, delta).entropy, least[n].entropy, 1e-9);
            assert_near(rates_of(mclcq, contexts, n + 1, delta).adaptive, least[n].adaptive, 1e-9);
        }
        assert_near(rates_of(mclcq, contexts, CX_CELLS_AUTO, delta).adaptive,
                    least[ROWS - 1].adaptive, 1e-9);
        cx_design_close(mcecq);
        cx_design_close(mclcq);
        cx_contexts_free(contexts);
    }
}

static void counts_merges_equal_rows_only(void **state) {
    (void)state;
    const uint32_t counts[] = {1, 2, 0, 2, 4, 0, 1, 0, 2, 1, 2, 0, 1, 2, 1, 2, 4, 0};
    const uint32_t expected[] = {0, 1, 2, 0, 3, 1};
    const cx_design_settings settings = cx_design_defaults();
    cx_contexts *contexts = NULL;
    cx_map *map = NULL;
    cx_error error;
    assert_ok(cx_contexts_from_counts(counts, 6, 3, &contexts, &error));
    cx_design *design = open_design("counts", contexts, &settings);
    assert_ok(cx_design_map(design, CX_CELLS_AUTO, &map, &error));
    for (size_t row = 0; row < 6; row++)
        assert_int_equal(cx_map_cell(map, 0, row), expected[row]);
    cx_map_free(map);
    cx_design_close(design);
    cx_contexts_free(contexts);
}

static void lloyd_nears_the_binary_optimum(void **state) {
    (void)state;
    test_random random = random_start(2);
    uint32_t counts[2 * 200];
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        counts[i] = 1 + random_below(&random, 100);
    cx_contexts *contexts = NULL;
    cx_error error;
    assert_ok(cx_contexts_from_counts(counts, 200, 2, &contexts, &error));
    cx_design_settings settings = cx_design_defaults();
    for (; settings.no_trial < 2; settings.no_trial++) {
        cx_design *lloyd = open_design("lloyd", contexts, &settings);
        cx_design *mcecq = open_design("mcecq", contexts, &settings);
        const double optimum = rates_of(mcecq, contexts, 2, 1).distortion;
        const double found = rates_of(lloyd, contexts, 2, 1).distortion;
        assert_true(found >= optimum - 1e-12 && found < 1.2 * optimum);
        assert_near(rates_of(lloyd, contexts, 200, 1).distortion, 0, 1e-12);
        cx_design_close(lloyd);
        cx_design_close(mcecq);
    }
    cx_contexts_free(contexts);
}

static void the_trial_frees_small_cells(void **state) {
    (void)state;
    test_random random = random_start(3);
    cx_contexts *contexts = random_contexts(&random, 600, 24, 12);
    double distortion[2] = {0, 0};
    cx_design_settings settings = cx_design_defaults();
    for (; settings.no_trial < 2; settings.no_trial++) {
        cx_design *lloyd = open_design("lloyd", contexts, &settings);
        distortion[settings.no_trial] = rates_of(lloyd, contexts, 128, 1).distortion;
        cx_design_close(lloyd);
    }
    assert_true(distortion[0] < distortion[1]);
    cx_contexts_free(contexts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_designers_equal_brute_force),
        cmocka_unit_test(counts_merges_equal_rows_only),
        cmocka_unit_test(lloyd_nears_the_binary_optimum),
        cmocka_unit_test(the_trial_frees_small_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
