#include "context/cluster/exchange/divide.h"

#include "core/memory.h"

#include <math.h>

/* The halves need not settle: a descent over all the cells follows. */
#define PASSES 3

/* Halves are judged by entropy under every objective. The others charge so much for a new cell
 * that a half of one point could never grow. */
typedef struct divider {
    cx_board *board;
    gsl_rng *random;
    uint8_t *half_of; /* by point */
    double *saving;   /* by cell: of the split in `half_of`; minus infinity if there is none */
    uint64_t *counts; /* [symbol][half] */
    uint64_t weights[2];
} divider;

static double saving_of_crossing(const divider *d, uint32_t point) {
    const cx_curve *ideal = &d->board->cost->ideal;
    const cx_load *load = &d->board->cost->loads[point];
    const size_t from = d->half_of[point], to = 1 - from;
    double saving = cx_curve_rise(ideal, d->weights[from] - load->weight, load->weight) -
                    cx_curve_rise(ideal, d->weights[to], load->weight);
    for (uint32_t t = 0; t < load->length; t++) {
        const uint64_t *counts = d->counts + (size_t)2 * load->bins[t].symbol;
        const uint64_t count = load->bins[t].count;
        saving += cx_curve_rise(ideal, counts[to], count) -
                  cx_curve_rise(ideal, counts[from] - count, count);
    }
    d->board->work += 2 * load->length + 8;
    return saving;
}

static void cross(divider *d, uint32_t point) {
    const cx_load *load = &d->board->cost->loads[point];
    const size_t from = d->half_of[point], to = 1 - from;
    for (uint32_t t = 0; t < load->length; t++) {
        uint64_t *counts = d->counts + (size_t)2 * load->bins[t].symbol;
        counts[from] -= load->bins[t].count;
        counts[to] += load->bins[t].count;
    }
    d->weights[from] -= load->weight;
    d->weights[to] += load->weight;
    d->half_of[point] = (uint8_t)to;
}

/* Puts the whole cell in half 0, and returns one of its points at random. */
static uint32_t start_halves(divider *d, uint32_t cell) {
    const cx_board *board = d->board;
    for (size_t symbol = 0; symbol < board->cost->points->alphabet; symbol++) {
        d->counts[2 * symbol] = board->counts[symbol * board->width + cell];
        d->counts[2 * symbol + 1] = 0;
    }
    d->weights[0] = board->weights[cell];
    d->weights[1] = 0;
    uint32_t seed = board->columns[cell].first;
    for (uint32_t point = seed; point != CX_NO_POINT; point = board->pieces[point].next)
        d->half_of[point] = 0;
    for (size_t skip = gsl_rng_uniform_int(d->random, board->columns[cell].size); skip > 0; skip--)
        seed = board->pieces[seed].next;
    return seed;
}

static void plan_split(divider *d, uint32_t cell) {
    const cx_board *board = d->board;
    d->saving[cell] = -INFINITY;
    if (board->columns[cell].size < 2)
        return;
    const uint32_t seed = start_halves(d, cell);
    d->saving[cell] = saving_of_crossing(d, seed);
    cross(d, seed);
    bool crossed = true;
    for (int pass = 0; pass < PASSES && crossed; pass++) {
        crossed = false;
        for (uint32_t point = board->columns[cell].first; point != CX_NO_POINT;
             point = board->pieces[point].next) {
            if (board->cost->loads[point].weight == d->weights[d->half_of[point]])
                continue; /* the last of its half */
            const double saving = saving_of_crossing(d, point);
            if (saving > board->cost->tolerance) {
                cross(d, point);
                d->saving[cell] += saving;
                crossed = true;
            }
        }
    }
}

/* Carries out the plan, and returns the new cell. */
static uint32_t split(divider *d, uint32_t cell) {
    cx_board *board = d->board;
    uint32_t empty = 0;
    while (board->columns[empty].size > 0)
        empty++;
    for (uint32_t point = board->columns[cell].first, next; point != CX_NO_POINT; point = next) {
        next = board->pieces[point].next;
        if (d->half_of[point])
            cx_board_move(board, point, empty);
    }
    return empty;
}

static void split_best(divider *d, uint32_t cells) {
    const cx_board *board = d->board;
    for (uint32_t cell = 0; cell < board->width; cell++)
        plan_split(d, cell);
    while (board->used < cells) {
        uint32_t best = 0;
        for (uint32_t cell = 1; cell < board->width; cell++)
            if (d->saving[cell] > d->saving[best])
                best = cell;
        plan_split(d, split(d, best));
        plan_split(d, best);
    }
}

static void split_random(divider *d, uint32_t cells) {
    const cx_board *board = d->board;
    while (board->used < cells) {
        const size_t point = gsl_rng_uniform_int(d->random, board->cost->points->count);
        const uint32_t cell = board->pieces[point].cell;
        if (board->columns[cell].size > 1) {
            plan_split(d, cell);
            split(d, cell);
        }
    }
}

cx_status cx_divide_up(cx_board *board, uint32_t cells, cx_division division, gsl_rng *random,
                       cx_error *error) {
    const cx_points *points = board->cost->points;
    divider d = {
        .board = board,
        .random = random,
        .half_of = cx_alloc_zeroed(points->count, sizeof(uint8_t)),
        .saving = cx_alloc_zeroed(board->width, sizeof(double)),
        .counts = cx_alloc_zeroed(points->alphabet, 2 * sizeof(uint64_t)),
    };
    const bool allocated = d.half_of && d.saving && d.counts;
    if (allocated && division == CX_DIVIDE_BEST)
        split_best(&d, cells);
    else if (allocated)
        split_random(&d, cells);
    free(d.half_of);
    free(d.saving);
    free(d.counts);
    return allocated ? CX_OK : CX_OUT_OF_MEMORY(error);
}
