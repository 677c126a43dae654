/* The board's prices: what a load would add to a cell, or save by leaving one. */
#include "context/cluster/exchange/board.h"

#include <math.h>
#include <string.h>

static double label_step(const cx_cost *cost, uint32_t contexts, uint32_t added) {
    return cost->label ? cost->label[contexts + added] - cost->label[contexts] : 0;
}

void cx_board_price(cx_board *board, const cx_load *load, const uint32_t *cells, uint32_t count) {
    const cx_cost *cost = board->cost;
    const cx_curve curve = cost->symbol;
    double *prices = board->prices;
    for (uint32_t i = 0; i < count; i++)
        prices[i] = load->weight <= CX_TOTAL_STEPS
                        ? board->total_steps[(load->weight - 1) * board->stride + cells[i]]
                        : cx_curve_at(&cost->total, board->weights[cells[i]] + load->weight) -
                              board->total_bits[cells[i]];
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        if (bin.count <= CX_SYMBOL_STEPS) {
            const double *row = cx_board_row(board, bin.symbol, bin.count);
            for (uint32_t i = 0; i < count; i++)
                prices[i] -= row[cells[i]];
        } else {
            const uint64_t *counts = board->counts + (size_t)bin.symbol * board->width;
            for (uint32_t i = 0; i < count; i++)
                prices[i] -= cx_curve_rise(&curve, counts[cells[i]], bin.count);
        }
    }
    for (uint32_t i = 0; cost->label && i < count; i++)
        prices[i] -= label_step(cost, board->columns[cells[i]].contexts, load->contexts);
    board->work += (uint64_t)count * (load->length + 2);
}

double cx_board_refund(const cx_board *board, uint32_t point) {
    const cx_cost *cost = board->cost;
    const cx_load *load = &cost->loads[point];
    const uint32_t cell = board->pieces[point].cell;
    const cx_column *column = &board->columns[cell];
    double refund = cx_curve_rise(&cost->total, board->weights[cell] - load->weight, load->weight);
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        const size_t at = (size_t)bin.symbol * board->width + cell;
        refund -=
            board->symbol_bits[at] - cx_curve_at(&cost->symbol, board->counts[at] - bin.count);
    }
    refund -= label_step(cost, column->contexts - load->contexts, load->contexts);
    return column->size > 1 ? refund : refund - cx_cost_opening(cost, board->used);
}

/* What `added` more samples add to each count, given the curve at the counts. The home cell holds
 * them already, so it alone can overrun a table that covers all the samples. */
static void write_rises(const cx_board *board, double *restrict row, cx_curve curve,
                        const uint64_t *counts, const double *bits, uint64_t added) {
    const size_t width = board->width;
    if (curve.size > board->samples) {
        const uint64_t last = curve.size - 1;
        for (size_t cell = 0; cell < width; cell++) {
            const uint64_t n = counts[cell] + added;
            row[cell] = curve.table[n < last ? n : last] - bits[cell];
        }
    } else {
        for (size_t cell = 0; cell < width; cell++)
            row[cell] = cx_curve_at(&curve, counts[cell] + added) - bits[cell];
    }
}

/* Sets the prices to what the load adds to each cell's total. */
static void price_totals(cx_board *board, uint64_t added) {
    double *prices = board->prices;
    if (added <= CX_TOTAL_STEPS) {
        memcpy(prices, board->total_steps + (added - 1) * board->stride,
               board->stride * sizeof *prices);
        return;
    }
    write_rises(board, prices, board->cost->total, board->weights, board->total_bits, added);
    for (size_t cell = board->width; cell < board->stride; cell++)
        prices[cell] = INFINITY;
}

/* cx_board_price for every cell, with the same sums in the same order. Returns the least. */
static double price_all(cx_board *board, const cx_load *load, uint32_t home) {
    const cx_cost *cost = board->cost;
    const size_t width = board->width;
    price_totals(board, load->weight);
    board->prices[home] = INFINITY;
    const double *rows[CX_ROW_BATCH + 1];
    rows[0] = board->prices;
    size_t count = 1;
    double *spare = board->spare_rows;
    for (uint32_t t = 0; t < load->length; t++) {
        const cx_bin bin = load->bins[t];
        if (bin.count <= CX_SYMBOL_STEPS) {
            rows[count++] = cx_board_row(board, bin.symbol, bin.count);
        } else {
            write_rises(board, spare, cost->symbol, board->counts + bin.symbol * width,
                        board->symbol_bits + bin.symbol * width, bin.count);
            rows[count++] = spare;
            spare += board->stride;
        }
        if (count > CX_ROW_BATCH) {
            board->kernel(rows, count, board->stride, board->prices);
            count = 1;
            spare = board->spare_rows;
        }
    }
    if (cost->label) {
        for (uint32_t cell = 0; cell < width; cell++)
            spare[cell] =
                cell == home ? 0 : label_step(cost, board->columns[cell].contexts, load->contexts);
        rows[count++] = spare;
    }
    board->work += (load->length + 2) * (width / 2 + 4);
    return board->kernel(rows, count, board->stride, board->prices);
}

uint32_t cx_board_cheapest(cx_board *board, const cx_load *load, uint32_t home, double limit,
                           double *price) {
    *price = price_all(board, load, home);
    if (*price >= limit)
        return home;
    uint32_t cheapest = 0;
    while (board->prices[cheapest] > *price)
        cheapest++;
    return cheapest;
}
