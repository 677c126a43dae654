/* The matrix search of Aggarwal, Klawe, Moran, Shor and Wilber. A row is the node that an edge
 * enters, and a column the node that it leaves. Level l has every 2^l-th row. */
#include "context/binary/graph.h"

#include <float.h>

/* The rows halve at each level, and are counted in 32 bits. */
#define MOST_LEVELS 32U

typedef struct matrix {
    const cx_graph *graph;
    const double *bits;
} matrix;

typedef struct level {
    uint32_t shift, rows;
    uint32_t *columns; /* rising: those that may hold a row's minimum */
    uint32_t column_count;
} level;

static uint32_t row_at(const level *at, uint32_t index) {
    return ((index + 1) << at->shift) - 1;
}

static double entry(matrix m, uint32_t row, uint32_t column) {
    return column > row ? DBL_MAX : m.bits[column] + cx_edge_bits(m.graph, column, row);
}

/* Keeps at most one of the level above's columns for each row. */
static void reduce(matrix m, const level *above, level *at) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < above->column_count; i++) {
        const uint32_t column = above->columns[i];
        while (kept > 0) {
            const uint32_t row = row_at(at, kept - 1);
            if (entry(m, row, at->columns[kept - 1]) <= entry(m, row, column))
                break;
            kept--;
        }
        if (kept < at->rows)
            at->columns[kept++] = column;
    }
    at->column_count = kept;
}

/* The minimum of each even row lies between those of the odd rows beside it. */
static void interpolate(matrix m, const level *at, uint32_t *from) {
    uint32_t next = 0;
    for (uint32_t index = 0; index < at->rows; index += 2) {
        const uint32_t row = row_at(at, index);
        const uint32_t last = index + 1 < at->rows ? from[row_at(at, index + 1)] : row;
        from[row] = at->columns[next];
        double least = entry(m, row, from[row]);
        while (next + 1 < at->column_count && at->columns[next] < last) {
            const double candidate = entry(m, row, at->columns[++next]);
            if (candidate < least) {
                least = candidate;
                from[row] = at->columns[next];
            }
        }
    }
}

void cx_smawk(const cx_graph *graph, const double *bits, uint32_t *from, uint32_t *scratch) {
    const matrix m = {graph, bits};
    const uint32_t nodes = graph->points + 1;
    /* The first level is square, so it needs no reducing. */
    level levels[MOST_LEVELS] = {{.rows = nodes, .columns = scratch, .column_count = nodes}};
    for (uint32_t node = 0; node < nodes; node++)
        scratch[node] = node;
    uint32_t depth = 1;
    for (; levels[depth - 1].rows > 1; depth++) {
        const level *above = &levels[depth - 1];
        levels[depth] = (level){
            .shift = depth, .rows = above->rows / 2, .columns = above->columns + above->rows};
        reduce(m, above, &levels[depth]);
    }
    while (depth > 0)
        interpolate(m, &levels[--depth], from);
}
