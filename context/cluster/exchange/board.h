/* Points in cells, held so that the exact price of a move is quick to find. Counts are dense, with
 * a row for each symbol and a column for each cell. A cell keeps its column; some are empty. */
#ifndef CX_EXCHANGE_BOARD_H
#define CX_EXCHANGE_BOARD_H

#include "context/cluster/exchange/cost.h"
#include "context/cluster/exchange/prices.h"

#define CX_NO_POINT UINT32_MAX

/* More rows would cost a move more than they save the search. */
#define CX_SYMBOL_STEPS 4U
#define CX_TOTAL_STEPS 16U

/* Rows go to the kernel this many at a time, which bounds the working space. */
#define CX_ROW_BATCH 16U

typedef struct cx_column {
    uint32_t size;     /* points */
    uint32_t contexts; /* raw contexts */
    uint32_t first;    /* the head of its list of points */
    uint64_t changed;  /* the clock at its last change */
} cx_column;

typedef struct cx_piece {
    uint32_t cell;
    uint32_t next, previous; /* in its cell */
    uint64_t seen;           /* the clock when it last looked at the other cells */
    double bound;            /* none of them was then cheaper to join than this */
} cx_piece;

typedef struct cx_board {
    const cx_cost *cost;
    uint32_t width;   /* columns */
    size_t stride;    /* of the rows of doubles: `width` rounded up to whole vectors */
    uint32_t used;    /* columns that are not empty */
    uint64_t samples; /* in all the cells */
    uint64_t clock;   /* counts the moves */
    uint64_t work;    /* roughly, table look-ups so far: effort that no machine's speed changes */
    cx_column *columns;
    cx_piece *pieces; /* by point */

    uint64_t *counts;    /* [symbol][cell] */
    uint64_t *weights;   /* [cell] */
    double *symbol_bits; /* [symbol][cell]: the curve at the count */
    double *total_bits;  /* [cell]: the curve at the weight, or minus infinity if empty */
    /* What a few more samples add: most counts are small, so most prices are sums of these rows. */
    double *symbol_steps; /* [symbol][samples - 1][cell] */
    double *total_steps;  /* [samples - 1][cell] */

    cx_prices_kernel *kernel;
    double *spare_rows; /* working space for the steps that are not held */
    uint32_t *rivals;   /* working space for a list of cells */
    double *prices;     /* by cell: working space */
    uint32_t *recent;   /* the cells, from the last changed to the first */
    cx_bin *bins;       /* of cx_board_contents */
} cx_board;

static inline double *cx_board_row(const cx_board *board, size_t symbol, uint64_t added) {
    return board->symbol_steps + (symbol * CX_SYMBOL_STEPS + added - 1) * board->stride;
}

/* The most columns that fit the memory allowed for a board. */
uint32_t cx_board_widest(const cx_points *points);

/* Every cell of `cell_of` is below `width`. After a failure there is nothing to free. */
cx_status cx_board_init(cx_board *board, const cx_cost *cost, uint32_t width,
                        const uint32_t *cell_of, cx_error *error);
void cx_board_free(cx_board *board);

void cx_board_move(cx_board *board, uint32_t point, uint32_t cell);

/* All that a cell holds, valid until the next call. */
cx_load cx_board_contents(cx_board *board, uint32_t cell);

/* The bits of all the cells, up to a constant. */
double cx_board_bits(cx_board *board);

/* Sets prices[i] to the bits that cells[i] would gain with the load: infinity if it is empty. */
void cx_board_price(cx_board *board, const cx_load *load, const uint32_t *cells, uint32_t count);

/* The bits saved by taking a point out of its cell. */
double cx_board_refund(const cx_board *board, uint32_t point);

/* Finds the least price of joining a cell other than `home`. Returns the lowest such cell if that
 * price is below `limit`, and otherwise `home`. */
uint32_t cx_board_cheapest(cx_board *board, const cx_load *load, uint32_t home, double limit,
                           double *price);

#endif
