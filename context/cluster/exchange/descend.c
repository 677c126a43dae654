#include "context/cluster/exchange/descend.h"

#include "core/memory.h"

#include <math.h>

/* Pricing a cell alone takes about this many times as long as pricing it among all. */
#define SLOWER_ALONE 4U

/* A cell that has not changed since the point last looked costs at least its bound, so while the
 * refund is within that bound only the changed cells can win it. */
static uint32_t look_round(cx_board *board, uint32_t point, double refund, double *price) {
    const cx_load *load = &board->cost->loads[point];
    const cx_piece *piece = &board->pieces[point];
    const uint32_t few = board->width / SLOWER_ALONE;
    if (refund - board->cost->tolerance > piece->bound ||
        board->columns[board->recent[few]].changed > piece->seen)
        return cx_board_cheapest(board, load, piece->cell, refund, price);
    uint32_t count = 0;
    for (const uint32_t *cell = board->recent; board->columns[*cell].changed > piece->seen; cell++)
        if (*cell != piece->cell)
            board->rivals[count++] = *cell;
    cx_board_price(board, load, board->rivals, count);
    uint32_t cheapest = piece->cell;
    double least = piece->bound;
    for (uint32_t i = 0; i < count; i++)
        if (board->prices[i] < least) {
            least = board->prices[i];
            cheapest = board->rivals[i];
        }
    *price = least;
    return cheapest;
}

static bool improve_point(cx_board *board, uint32_t point) {
    const cx_cost *cost = board->cost;
    cx_piece *piece = &board->pieces[point];
    /* Merging never lowers the entropy, so there a point that is alone stays. */
    const bool alone = board->columns[piece->cell].size == 1;
    if (piece->seen == board->clock || (alone && cost->objective == CX_OBJECTIVE_ENTROPY))
        return false;
    const double refund = cx_board_refund(board, point);
    board->work += cost->loads[point].length + 8;
    double price;
    const uint32_t cell = look_round(board, point, refund, &price);
    const bool moves = price < refund - cost->tolerance;
    if (moves)
        cx_board_move(board, point, cell);
    /* After a move, the other cells cost at least `price`, and the old one costs the refund. */
    piece->bound = price;
    piece->seen = board->clock;
    return moves;
}

void cx_descend(cx_board *board, uint32_t passes) {
    for (bool moved = true; moved && passes > 0; passes--) {
        moved = false;
        for (uint32_t point = 0; point < board->cost->points->count; point++)
            moved |= improve_point(board, point);
    }
}

typedef struct pairing {
    uint32_t partner;
    double price; /* the bits that the merge adds; infinite for an empty cell */
} pairing;

static pairing pair_up(cx_board *board, uint32_t cell) {
    pairing pair = {cell, INFINITY};
    if (board->columns[cell].size > 0) {
        const cx_load load = cx_board_contents(board, cell);
        pair.partner = cx_board_cheapest(board, &load, cell, INFINITY, &pair.price);
        pair.price -= cx_cost_of_cell(board->cost, &load);
    }
    return pair;
}

/* A cell need not learn that the merged one has become its best partner: that one knows. */
static void merge(cx_board *board, pairing *pairs, uint32_t from) {
    const uint32_t into = pairs[from].partner;
    while (board->columns[from].size > 0)
        cx_board_move(board, board->columns[from].first, into);
    for (uint32_t cell = 0; cell < board->width; cell++)
        if (cell == into || pairs[cell].partner == from || pairs[cell].partner == into)
            pairs[cell] = pair_up(board, cell);
}

cx_status cx_merge_down(cx_board *board, uint32_t most, cx_error *error) {
    const cx_cost *cost = board->cost;
    if (cost->objective == CX_OBJECTIVE_ENTROPY && board->used <= most)
        return CX_OK;
    pairing *pairs = cx_alloc_zeroed(board->width, sizeof *pairs);
    if (!pairs)
        return CX_OUT_OF_MEMORY(error);
    for (uint32_t cell = 0; cell < board->width; cell++)
        pairs[cell] = pair_up(board, cell);
    while (board->used > 1) {
        uint32_t from = 0;
        for (uint32_t cell = 1; cell < board->width; cell++)
            if (pairs[cell].price < pairs[from].price)
                from = cell;
        const double price = pairs[from].price + cx_cost_opening(cost, board->used);
        if (board->used <= most && price >= -cost->tolerance)
            break;
        merge(board, pairs, from);
    }
    free(pairs);
    return CX_OK;
}
