/* The two steps that only go downhill, or as little uphill as they must. */
#ifndef CX_EXCHANGE_DESCEND_H
#define CX_EXCHANGE_DESCEND_H

#include "context/cluster/exchange/board.h"

/* Moves each point in turn to its cheapest cell, until no move saves bits or `passes` are made. */
void cx_descend(cx_board *board, uint32_t passes);

/* Merges the cheapest pair of cells while there are more than `most`, or a merge saves bits. */
cx_status cx_merge_down(cx_board *board, uint32_t most, cx_error *error);

#endif
