/* The kernel that prices a move into every cell. */
#ifndef CX_EXCHANGE_PRICES_H
#define CX_EXCHANGE_PRICES_H

#include <ctxlab/core.h>

/* Doubles in the widest vector. */
#define CX_PRICE_LANES 8U

/* Writes rows[0] - rows[1] - ... to `prices`, subtracting in that order, and returns the least.
 * Only rows[0] may hold infinities, and it may be `prices` itself. `width` is a multiple of
 * CX_PRICE_LANES, and every array is aligned to CX_ALIGNMENT. */
typedef double cx_prices_kernel(const double *const *rows, size_t count, size_t width,
                                double *prices);

/* The quickest version that this CPU runs. All give the same bits. */
cx_prices_kernel *cx_prices_select(void);

#endif
