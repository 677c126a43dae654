#include "context/cluster/exchange/board.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

/* More rows would cost a move more than they save the search. */
#define SYMBOL_STEPS 4U
#define TOTAL_STEPS 16U

#define LANES 4U

/* Cells times symbols. With their steps these take 80 MiB. */
#define MOST_COUNTS (1U << 21)

uint32_t cx_board_widest(const cx_points *points) {
    return MOST_COUNTS / (points->alphabet + TOTAL_STEPS / SYMBOL_STEPS);
}

static void set_count(cx_board *board, uint32_t symbol, uint32_t cell, uint64_t count) {
    const size_t width = board->width;
    double *steps = board->symbol_steps + (size_t)symbol * SYMBOL_STEPS * width + cell;
    board->counts[symbol * width + cell] = count;
    for (uint32_t step = 0; step < SYMBOL_STEPS; step++)
        steps[step * width] = cx_curve_rise(&board->cost->symbol, count, step + 1);
}

/* An empty cell is infinitely dear: only a split opens one. */
static double total_step(const cx_board *board, uint64_t weight, uint64_t added) {
    return weight ? cx_curve_rise(&board->cost->total, weight, added) : INFINITY;
}

static void set_weight(cx_board *board, uint32_t cell, uint64_t weight) {
    board->weights[cell] = weight;
    for (size_t step = 0; step < TOTAL_STEPS; step++)
        board->total_steps[step * board->width + cell] = total_step(board, weight, step + 1);
}

static void mark_changed(cx_board *board, uint32_t cell) {
    board->columns[cell].changed = board->clock;
    uint32_t carried = cell;
    uint32_t *place = board->recent;
    do {
        const uint32_t displaced = *place;
        *place++ = carried;
        carried = displaced;
    } while (carried != cell);
}

static void shift_counts(cx_board *board, const cx_load *load, uint32_t cell, bool adding) {
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        const uint64_t count = board->counts[(size_t)bin.symbol * board->width + cell];
        set_count(board, bin.symbol, cell, adding ? count + bin.count : count - bin.count);
    }
    const uint64_t weight = board->weights[cell];
    set_weight(board, cell, adding ? weight + load->weight : weight - load->weight);
    mark_changed(board, cell);
    board->work += load->length * SYMBOL_STEPS + TOTAL_STEPS;
}

static void put_down(cx_board *board, uint32_t point, uint32_t cell) {
    const cx_load *load = &board->cost->loads[point];
    cx_column *column = &board->columns[cell];
    board->pieces[point] = (cx_piece){
        .cell = cell, .next = column->first, .previous = CX_NO_POINT, .bound = -INFINITY};
    if (column->first != CX_NO_POINT)
        board->pieces[column->first].previous = point;
    column->first = point;
    column->contexts += load->contexts;
    board->used += column->size++ == 0;
    shift_counts(board, load, cell, true);
}

static void pick_up(cx_board *board, uint32_t point) {
    const cx_load *load = &board->cost->loads[point];
    const cx_piece piece = board->pieces[point];
    cx_column *column = &board->columns[piece.cell];
    if (piece.previous != CX_NO_POINT)
        board->pieces[piece.previous].next = piece.next;
    else
        column->first = piece.next;
    if (piece.next != CX_NO_POINT)
        board->pieces[piece.next].previous = piece.previous;
    column->contexts -= load->contexts;
    board->used -= --column->size == 0;
    shift_counts(board, load, piece.cell, false);
}

void cx_board_move(cx_board *board, uint32_t point, uint32_t cell) {
    board->clock++;
    pick_up(board, point);
    put_down(board, point, cell);
}

cx_status cx_board_init(cx_board *board, const cx_cost *cost, uint32_t width,
                        const uint32_t *cell_of, cx_error *error) {
    const cx_points *points = cost->points;
    const size_t counts = (size_t)points->alphabet * width;
    *board = (cx_board){
        .cost = cost,
        .width = width,
        .clock = 1,
        .columns = cx_alloc(width, sizeof(cx_column)),
        .pieces = cx_alloc(points->count, sizeof(cx_piece)),
        .counts = cx_alloc(counts, sizeof(uint64_t)),
        .weights = cx_alloc(width, sizeof(uint64_t)),
        .symbol_steps = cx_alloc(counts, SYMBOL_STEPS * sizeof(double)),
        .total_steps = cx_alloc(width, TOTAL_STEPS * sizeof(double)),
        .prices = cx_alloc(width, sizeof(double)),
        .recent = cx_alloc(width, sizeof(uint32_t)),
        .bins = cx_alloc(points->alphabet, sizeof(cx_bin)),
    };
    if (!board->columns || !board->pieces || !board->counts || !board->weights ||
        !board->symbol_steps || !board->total_steps || !board->prices || !board->recent ||
        !board->bins) {
        cx_board_free(board);
        return CX_OUT_OF_MEMORY(error);
    }
    for (uint32_t cell = 0; cell < width; cell++) {
        board->columns[cell] = (cx_column){.first = CX_NO_POINT};
        board->recent[cell] = cell;
        set_weight(board, cell, 0);
    }
    for (uint32_t symbol = 0; symbol < points->alphabet; symbol++)
        for (uint32_t cell = 0; cell < width; cell++)
            set_count(board, symbol, cell, 0);
    for (uint32_t point = 0; point < points->count; point++)
        put_down(board, point, cell_of[point]);
    return CX_OK;
}

void cx_board_free(cx_board *board) {
    free(board->columns);
    free(board->pieces);
    free(board->counts);
    free(board->weights);
    free(board->symbol_steps);
    free(board->total_steps);
    free(board->prices);
    free(board->recent);
    free(board->bins);
    *board = (cx_board){0};
}

cx_load cx_board_contents(cx_board *board, uint32_t cell) {
    cx_load load = {.bins = board->bins,
                    .contexts = board->columns[cell].contexts,
                    .weight = board->weights[cell]};
    for (uint32_t symbol = 0; symbol < board->cost->points->alphabet; symbol++) {
        const uint64_t count = board->counts[(size_t)symbol * board->width + cell];
        if (count)
            board->bins[load.length++] = (cx_bin){symbol, count};
    }
    board->work += board->cost->points->alphabet;
    return load;
}

double cx_board_bits(cx_board *board) {
    double bits = 0;
    for (uint32_t cell = 0, opened = 0; cell < board->width; cell++) {
        if (board->columns[cell].size == 0)
            continue;
        const cx_load load = cx_board_contents(board, cell);
        bits += cx_cost_of_cell(board->cost, &load) - cx_cost_opening(board->cost, ++opened);
    }
    return bits;
}

static double label_step(const cx_cost *cost, uint32_t contexts, uint32_t added) {
    return cost->label ? cost->label[contexts + added] - cost->label[contexts] : 0;
}

double cx_board_price(const cx_board *board, const cx_load *load, uint32_t cell) {
    const cx_cost *cost = board->cost;
    double price = total_step(board, board->weights[cell], load->weight);
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        const uint64_t count = board->counts[(size_t)bin.symbol * board->width + cell];
        price -= cx_curve_rise(&cost->symbol, count, bin.count);
    }
    return price - label_step(cost, board->columns[cell].contexts, load->contexts);
}

double cx_board_refund(const cx_board *board, uint32_t point) {
    const cx_cost *cost = board->cost;
    const cx_load *load = &cost->loads[point];
    const uint32_t cell = board->pieces[point].cell;
    const cx_column *column = &board->columns[cell];
    double refund = cx_curve_rise(&cost->total, board->weights[cell] - load->weight, load->weight);
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        const uint64_t count = board->counts[(size_t)bin.symbol * board->width + cell];
        refund -= cx_curve_rise(&cost->symbol, count - bin.count, bin.count);
    }
    refund -= label_step(cost, column->contexts - load->contexts, load->contexts);
    return column->size > 1 ? refund : refund - cx_cost_opening(cost, board->used);
}

static void subtract_row(double *restrict prices, const double *restrict row, size_t width) {
    for (size_t cell = 0; cell < width; cell++)
        prices[cell] -= row[cell];
}

static void subtract_rises(double *restrict prices, cx_curve curve, const uint64_t *counts,
                           uint64_t added, size_t width) {
    for (size_t cell = 0; cell < width; cell++)
        prices[cell] -= cx_curve_rise(&curve, counts[cell], added);
}

/* cx_board_price for every cell, with the same sums in the same order. */
static void price_all(cx_board *board, const cx_load *load, uint32_t home) {
    const cx_cost *cost = board->cost;
    const size_t width = board->width;
    double *prices = board->prices;
    if (load->weight <= TOTAL_STEPS)
        memcpy(prices, board->total_steps + (load->weight - 1) * width, width * sizeof *prices);
    else
        for (size_t cell = 0; cell < width; cell++)
            prices[cell] = total_step(board, board->weights[cell], load->weight);
    for (uint32_t t = 0; t < load->length; t++) {
        const size_t symbol = load->bins[t].symbol;
        const uint64_t count = load->bins[t].count;
        if (count <= SYMBOL_STEPS)
            subtract_row(prices, board->symbol_steps + (symbol * SYMBOL_STEPS + count - 1) * width,
                         width);
        else
            subtract_rises(prices, cost->symbol, board->counts + symbol * width, count, width);
    }
    for (uint32_t cell = 0; cost->label && cell < width; cell++)
        if (cell != home)
            prices[cell] -= label_step(cost, board->columns[cell].contexts, load->contexts);
    prices[home] = INFINITY;
    board->work += (load->length + 2) * (width / 2 + 4);
}

static double lesser(double a, double b) {
    return a < b ? a : b;
}

/* Separate minima in each lane, so that no comparison waits for the one before. */
static double least_of(const double *prices, size_t width) {
    double least[LANES] = {INFINITY, INFINITY, INFINITY, INFINITY};
    size_t cell = 0;
    for (; cell + LANES <= width; cell += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            least[lane] = lesser(least[lane], prices[cell + lane]);
    for (; cell < width; cell++)
        least[0] = lesser(least[0], prices[cell]);
    return lesser(lesser(least[0], least[1]), lesser(least[2], least[3]));
}

uint32_t cx_board_cheapest(cx_board *board, const cx_load *load, uint32_t home, double limit,
                           double *price) {
    price_all(board, load, home);
    *price = least_of(board->prices, board->width);
    if (*price >= limit)
        return home;
    uint32_t cheapest = 0;
    while (board->prices[cheapest] > *price)
        cheapest++;
    return cheapest;
}
