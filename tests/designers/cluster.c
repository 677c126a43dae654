/* The clustering machinery, against plain dense arithmetic. */
#include "context/cluster/lloyd.h"
#include "context/cluster/split.h"
#include "tests/designers/histograms.h"

#include <math.h>
#include <string.h>

enum {
    ROWS = 900,
    ALPHABET = 12,
    STEPS = 8
};

typedef struct fixture {
    cx_points points;
    cx_partition partition;
    cx_lloyd lloyd;
} fixture;

static void open_fixture(fixture *f, test_random *random, uint32_t cells) {
    cx_error error;
    cx_contexts *contexts = random_contexts(random, ROWS, ALPHABET, 30);
    assert_ok(cx_points_init(&f->points, contexts, &error));
    cx_contexts_free(contexts);
    assert_ok(cx_partition_init(&f->partition, &f->points, &error));
    assert_ok(cx_lloyd_init(&f->lloyd, &f->points, &error));
    uint32_t cell_of[ROWS];
    assert_true(cells <= f->points.count);
    for (uint32_t point = 0; point < f->points.count; point++)
        cell_of[point] = random_below(random, cells);
    cx_partition_load(&f->partition, cell_of);
}

static void close_fixture(fixture *f) {
    cx_lloyd_free(&f->lloyd);
    cx_partition_free(&f->partition);
    cx_points_free(&f->points);
}

/* Every point against every cell, from the counts alone. Returns the loss. */
static double search_plainly(const fixture *f, cx_zeros zeros, uint32_t *nearest) {
    static double sum[ROWS][ALPHABET + 1]; /* the last column is the total */
    static float bits[ROWS][ALPHABET];
    const cx_points *points = &f->points;
    memset(sum, 0, sizeof sum);
    double loss = 0;
    for (uint32_t i = 0; i < points->count; i++)
        for (size_t t = points->start[i]; t < points->start[i + 1]; t++) {
            sum[f->partition.cell_of[i]][points->pmf[t].symbol] += points->counts[t];
            sum[f->partition.cell_of[i]][ALPHABET] += points->counts[t];
            loss += points->counts[t] * log2(points->counts[t] / points->weight[i]);
        }
    for (uint32_t cell = 0; cell < f->partition.count; cell++)
        for (size_t k = 0; k < ALPHABET; k++) {
            const double total = sum[cell][ALPHABET];
            const double unseen = zeros == CX_ZEROS_LEARNT ? log2(M_E * total) : 1022;
            const double length = sum[cell][k] > 0 ? log2(total / sum[cell][k]) : unseen;
            bits[cell][k] = (float)length;
            loss += sum[cell][k] * length;
        }
    for (uint32_t i = 0; i < points->count; i++) {
        float least = INFINITY;
        for (uint32_t cell = 0; cell < f->partition.count; cell++) {
            float cost = 0;
            for (size_t t = points->start[i]; t < points->start[i + 1]; t++)
                cost += points->pmf[t].value * bits[cell][points->pmf[t].symbol];
            if (cost < least || (cost == least && cell == f->partition.cell_of[i])) {
                least = cost;
                nearest[i] = cell;
            }
        }
        if (f->partition.loss_of[i] <= 0)
            nearest[i] = f->partition.cell_of[i];
    }
    return loss;
}

static void proportional_histograms_become_one_point(void **state) {
    (void)state;
    const uint32_t counts[] = {1, 0, 3, 0, 5, 0, 7, 0, 21, 3, 0, 1, 0, 1, 0};
    const uint32_t expected[] = {0, 1, 0, 2, 1};
    cx_contexts *contexts = NULL;
    cx_points points;
    cx_error error;
    assert_ok(cx_contexts_from_counts(counts, 5, 3, &contexts, &error));
    assert_ok(cx_points_init(&points, contexts, &error));
    assert_int_equal(points.count, 3);
    assert_memory_equal(points.of_context, expected, sizeof expected);
    assert_near(points.weight[0], 32, 0);
    assert_near(points.bits[0], 8 * 2 + 24 * log2(4.0 / 3), 1e-12);
    cx_points_free(&points);
    cx_contexts_free(contexts);
}

/* 500 cells need more than one tile. */
static void skipping_work_changes_no_assignment(void **state) {
    (void)state;
    test_random random = random_start(1);
    const uint32_t sizes[] = {2, 17, 90, 500};
    for (size_t trial = 0; trial < 8; trial++) {
        const cx_zeros zeros = trial % 2 ? CX_ZEROS_LEARNT : CX_ZEROS_FLOORED;
        fixture f;
        open_fixture(&f, &random, sizes[trial / 2]);
        for (int step = 0; step < STEPS; step++) {
            uint32_t expected[ROWS];
            assert_near(f.partition.loss, search_plainly(&f, zeros, expected), 1e-7);
            cx_search_assign(&f.lloyd.search, &f.partition, zeros);
            assert_memory_equal(f.partition.cell_of, expected, f.points.count * sizeof *expected);
            cx_partition_update(&f.partition);
        }
        close_fixture(&f);
    }
}

/* The paper's proof: this goes round cx_lloyd_step, which would take a rise back. */
static void the_published_step_never_raises_distortion(void **state) {
    (void)state;
    test_random random = random_start(2);
    fixture f;
    cx_error error;
    open_fixture(&f, &random, 1);
    const double first = f.partition.loss;
    for (int step = 0; step < 8 * STEPS; step++) {
        const double before = f.partition.loss;
        if (step % STEPS == 0)
            assert_ok(cx_split_worst(&f.partition, CX_SPLIT_CLOSEST, UINT32_MAX, &error));
        cx_search_assign(&f.lloyd.search, &f.partition, CX_ZEROS_FLOORED);
        cx_partition_update(&f.partition);
        assert_true(f.partition.loss <= before + 1e-6);
    }
    assert_true(f.partition.loss < first / 2);
    close_fixture(&f);
}

static void learnt_zeros_never_raise_distortion(void **state) {
    (void)state;
    test_random random = random_start(3);
    for (uint32_t cells = 2; cells < 500; cells *= 3) {
        fixture f;
        open_fixture(&f, &random, cells);
        const double first = f.partition.loss;
        for (int step = 0; step < 2 * STEPS; step++) {
            const double before = f.partition.loss;
            cx_lloyd_step(&f.lloyd, &f.partition, CX_ZEROS_LEARNT);
            assert_true(f.partition.loss <= before);
        }
        assert_true(f.partition.loss < first);
        close_fixture(&f);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(proportional_histograms_become_one_point),
        cmocka_unit_test(skipping_work_changes_no_assignment),
        cmocka_unit_test(the_published_step_never_raises_distortion),
        cmocka_unit_test(learnt_zeros_never_raise_distortion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
