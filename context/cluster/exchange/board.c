#include "context/cluster/exchange/board.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

/* Cells times symbols. With their steps these take 96 MiB. */
#define MOST_COUNTS (1U << 21)

uint32_t cx_board_widest(const cx_points *points) {
    return MOST_COUNTS / (points->alphabet + CX_TOTAL_STEPS / CX_SYMBOL_STEPS);
}

/* What 1, 2 ... `count` more samples add to n, written down a column. */
static inline void write_steps(const cx_curve *curve, uint64_t n, size_t count, double *column,
                               size_t stride) {
    if (n + count < curve->size) {
        const double *from = curve->table + n;
        const double now = from[0];
        for (size_t step = 0; step < count; step++)
            column[step * stride] = from[step + 1] - now;
    } else {
        for (size_t step = 0; step < count; step++)
            column[step * stride] = cx_curve_rise(curve, n, step + 1);
    }
}

static inline void set_count(cx_board *board, size_t symbol, uint32_t cell, uint64_t count) {
    board->counts[symbol * board->width + cell] = count;
    board->symbol_bits[symbol * board->width + cell] = cx_curve_at(&board->cost->symbol, count);
    write_steps(&board->cost->symbol, count, CX_SYMBOL_STEPS, cx_board_row(board, symbol, 1) + cell,
                board->stride);
}

/* An empty cell is infinitely dear: only a split opens one. */
static void close_column(cx_board *board, size_t cell) {
    for (size_t step = 0; step < CX_TOTAL_STEPS; step++)
        board->total_steps[step * board->stride + cell] = INFINITY;
}

static void set_weight(cx_board *board, uint32_t cell, uint64_t weight) {
    board->weights[cell] = weight;
    board->total_bits[cell] = weight ? cx_curve_at(&board->cost->total, weight) : -INFINITY;
    if (weight)
        write_steps(&board->cost->total, weight, CX_TOTAL_STEPS, board->total_steps + cell,
                    board->stride);
    else
        close_column(board, cell);
}

static void mark_changed(cx_board *board, const cx_load *load, uint32_t cell) {
    board->work += load->length * CX_SYMBOL_STEPS + CX_TOTAL_STEPS;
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
}

static void enlist(cx_board *board, uint32_t point, uint32_t cell) {
    const cx_load *load = &board->cost->loads[point];
    cx_column *column = &board->columns[cell];
    board->pieces[point] = (cx_piece){
        .cell = cell, .next = column->first, .previous = CX_NO_POINT, .bound = -INFINITY};
    if (column->first != CX_NO_POINT)
        board->pieces[column->first].previous = point;
    column->first = point;
    column->contexts += load->contexts;
    board->used += column->size++ == 0;
    mark_changed(board, load, cell);
}

static void delist(cx_board *board, uint32_t point) {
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
    mark_changed(board, load, piece.cell);
}

void cx_board_move(cx_board *board, uint32_t point, uint32_t cell) {
    board->clock++;
    const cx_load *load = &board->cost->loads[point];
    shift_counts(board, load, board->pieces[point].cell, false);
    shift_counts(board, load, cell, true);
    delist(board, point);
    enlist(board, point, cell);
}

/* The counts are summed first, so that each step is computed once. */
static void lay_out(cx_board *board, const uint32_t *cell_of) {
    const cx_points *points = board->cost->points;
    const size_t width = board->width;
    for (uint32_t cell = 0; cell < width; cell++) {
        board->columns[cell] = (cx_column){.first = CX_NO_POINT};
        board->recent[cell] = cell;
    }
    for (uint32_t point = 0; point < points->count; point++) {
        const cx_load *load = &board->cost->loads[point];
        for (uint32_t t = 0; t < load->length; t++)
            board->counts[load->bins[t].symbol * width + cell_of[point]] += load->bins[t].count;
        board->weights[cell_of[point]] += load->weight;
        board->samples += load->weight;
        enlist(board, point, cell_of[point]);
    }
    memset(board->spare_rows, 0, CX_ROW_BATCH * board->stride * sizeof(double));
    memset(board->symbol_steps, 0,
           board->stride * points->alphabet * CX_SYMBOL_STEPS * sizeof(double));
    for (uint32_t symbol = 0; symbol < points->alphabet; symbol++)
        for (uint32_t cell = 0; cell < width; cell++)
            set_count(board, symbol, cell, board->counts[symbol * width + cell]);
    for (uint32_t cell = 0; cell < width; cell++)
        set_weight(board, cell, board->weights[cell]);
    for (size_t cell = width; cell < board->stride; cell++)
        close_column(board, cell);
}

cx_status cx_board_init(cx_board *board, const cx_cost *cost, uint32_t width,
                        const uint32_t *cell_of, cx_error *error) {
    const cx_points *points = cost->points;
    const size_t counts = (size_t)points->alphabet * width;
    const size_t stride = ((size_t)width + CX_PRICE_LANES - 1) / CX_PRICE_LANES * CX_PRICE_LANES;
    *board = (cx_board){
        .kernel = cx_prices_select(),
        .stride = stride,
        .cost = cost,
        .width = width,
        .clock = 1,
        .columns = cx_alloc(width, sizeof(cx_column)),
        .pieces = cx_alloc(points->count, sizeof(cx_piece)),
        .counts = cx_alloc_zeroed(counts, sizeof(uint64_t)),
        .weights = cx_alloc_zeroed(width, sizeof(uint64_t)),
        .symbol_steps =
            cx_alloc_aligned(points->alphabet * stride, CX_SYMBOL_STEPS * sizeof(double)),
        .total_steps = cx_alloc_aligned(stride, CX_TOTAL_STEPS * sizeof(double)),
        .spare_rows = cx_alloc_aligned(stride, CX_ROW_BATCH * sizeof(double)),
        .symbol_bits = cx_alloc(counts, sizeof(double)),
        .total_bits = cx_alloc(width, sizeof(double)),
        .rivals = cx_alloc(width, sizeof(uint32_t)),
        .prices = cx_alloc_aligned(stride, sizeof(double)),
        .recent = cx_alloc(width, sizeof(uint32_t)),
        .bins = cx_alloc(points->alphabet, sizeof(cx_bin)),
    };
    if (!board->columns || !board->pieces || !board->counts || !board->weights ||
        !board->symbol_steps || !board->total_steps || !board->prices || !board->recent ||
        !board->bins || !board->spare_rows || !board->rivals || !board->symbol_bits ||
        !board->total_bits) {
        cx_board_free(board);
        return CX_OUT_OF_MEMORY(error);
    }
    lay_out(board, cell_of);
    return CX_OK;
}

void cx_board_free(cx_board *board) {
    free(board->columns);
    free(board->pieces);
    free(board->counts);
    free(board->weights);
    free(board->symbol_steps);
    free(board->total_steps);
    free(board->spare_rows);
    free(board->symbol_bits);
    free(board->total_bits);
    free(board->rivals);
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
