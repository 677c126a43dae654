#include "../support/support.h"

#include "context/trees/grasp_tree.h"

#include <math.h>

enum {
    PARAMETERS = 4,
    BASIC = 1 << PARAMETERS,
    MOST_SUBTREES = 677
};

/* The estimator, run sample by sample on the basic contexts that match `value` under `mask`. */
static double length_of(const cx_grasp_context *basic, uint32_t mask, uint32_t value) {
    double seen[2] = {0.5, 0.5}, bits = 0;
    for (uint32_t i = 0; i < BASIC; i++)
        for (size_t x = 0; x < 2 && (i & mask) == value; x++)
            for (uint32_t n = 0; n < basic[i].counts[x]; n++) {
                bits += log2((seen[0] + seen[1]) / seen[x]);
                seen[x]++;
            }
    return bits;
}

/* Lists the cost of every subtree of the full reordered tree. */
static size_t list_costs(const cx_grasp_context *basic, uint32_t mask, uint32_t value,
                         double *costs) {
    const double model = ceil(log2(PARAMETERS - __builtin_popcount(mask) + 1));
    costs[0] = length_of(basic, mask, value) + model;
    uint32_t best = 0;
    double least = INFINITY;
    for (uint32_t bit = 1; bit < BASIC; bit *= 2) {
        const double bits =
            length_of(basic, mask | bit, value) + length_of(basic, mask | bit, value | bit);
        if (!(mask & bit) && bits < least) {
            least = bits;
            best = bit;
        }
    }
    if (!best)
        return 1;
    double low[MOST_SUBTREES], high[MOST_SUBTREES];
    const size_t lows = list_costs(basic, mask | best, value, low);
    const size_t highs = list_costs(basic, mask | best, value | best, high);
    size_t count = 1;
    for (size_t i = 0; i < lows; i++)
        for (size_t j = 0; j < highs; j++)
            costs[count++] = low[i] + high[j] + model;
    return count;
}

static void pruning_equals_exhaustive_search(void **state) {
    (void)state;
    test_random random = random_start(1);
    for (size_t trial = 0; trial < 40; trial++) {
        cx_grasp_context basic[BASIC];
        for (uint32_t i = 0; i < BASIC; i++)
            basic[i] =
                (cx_grasp_context){i, {random_below(&random, 90), random_below(&random, 60)}};
        double costs[MOST_SUBTREES], least = INFINITY;
        assert_int_equal(list_costs(basic, 0, 0, costs), MOST_SUBTREES);
        for (size_t i = 0; i < MOST_SUBTREES; i++)
            least = fmin(least, costs[i]);
        cx_grasp_tree tree;
        const cx_grasp_settings settings = {.parameters = PARAMETERS, .kappa = 0.5};
        assert_ok(cx_grasp_design(basic, BASIC, &settings, &tree, NULL));
        assert_near(tree.bits, least, 1e-6);
        cx_grasp_release(&tree);
    }
}

static double dear_leaf(const uint64_t counts[2], const void *user) {
    (void)counts;
    return *(const double *)user;
}

static void a_tree_planted_in_32_parameters_is_found(void **state) {
    (void)state;
    test_random random = random_start(2);
    enum {
        COUNT = 2000
    };
    cx_grasp_context basic[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const uint32_t pattern =
            random_below(&random, 1 << 16) << 16 | random_below(&random, 1 << 16);
        const uint32_t ones = pattern >> 31 ? 9 : 1 + 3 * (pattern >> 7 & 1);
        basic[i] = (cx_grasp_context){pattern, {10 - ones, ones}};
    }
    cx_grasp_tree tree;
    cx_grasp_settings settings = {.parameters = 32, .kappa = 1};
    assert_ok(cx_grasp_design(basic, COUNT, &settings, &tree, NULL));
    assert_int_equal(tree.leaves, 3);
    assert_int_equal(cx_grasp_cell(&tree, 0), 0);
    assert_int_equal(cx_grasp_cell(&tree, 1U << 7), 1);
    assert_int_equal(cx_grasp_cell(&tree, 1U << 31), 2);
    cx_grasp_release(&tree);

    const double price = 100;
    settings.leaf_bits = dear_leaf;
    settings.user = &price;
    assert_ok(cx_grasp_design(basic, COUNT, &settings, &tree, NULL));
    assert_near(tree.bits, price + 6, 0);
    cx_grasp_release(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pruning_equals_exhaustive_search),
        cmocka_unit_test(a_tree_planted_in_32_parameters_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
