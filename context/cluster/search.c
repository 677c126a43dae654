#include "context/cluster/search.h"

#include "core/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The codebook is made dense this many cells at a time: 24 KiB at K = 24, which stays in the
 * first-level cache, and 4 MiB at the largest K. */
#define TILE_CELLS 256U

typedef struct tile {
    uint32_t cells[TILE_CELLS]; /* rising */
    uint32_t count;
    uint32_t width; /* `count` rounded up to whole vectors */
} tile;

cx_status cx_search_init(cx_search *search, const cx_points *points, cx_error *error) {
    *search = (cx_search){
        .kernel = cx_nearest_select(),
        .book = cx_alloc_aligned((size_t)points->alphabet * TILE_CELLS, sizeof(float)),
        .costs = cx_alloc_aligned(TILE_CELLS, sizeof(float)),
        .best = cx_alloc(points->count, sizeof(float)),
        .nearest = cx_alloc(points->count, sizeof(uint32_t)),
        .bound = cx_alloc_zeroed(points->count, sizeof(float)),
    };
    if (search->book && search->costs && search->best && search->nearest && search->bound)
        return CX_OK;
    cx_search_free(search);
    return CX_OUT_OF_MEMORY(error);
}

void cx_search_free(cx_search *search) {
    free(search->book);
    free(search->costs);
    free(search->best);
    free(search->nearest);
    free(search->bound);
    *search = (cx_search){0};
}

static float zero_cost(cx_zeros zeros, const cx_cell *cell) {
    return (float)(zeros == CX_ZEROS_LEARNT ? log2(M_E * cell->weight) : -log2(DBL_MIN));
}

static void fill_book(cx_search *search, const cx_partition *partition, const tile *part) {
    const size_t width = part->width;
    float *book = search->book;
    for (uint32_t column = 0; column < width; column++)
        book[column] = column < part->count
                           ? zero_cost(search->zeros, &partition->cells[part->cells[column]])
                           : INFINITY;
    for (uint32_t symbol = 1; symbol < partition->points->alphabet; symbol++)
        memcpy(book + symbol * width, book, width * sizeof *book);
    for (uint32_t column = 0; column < part->count; column++) {
        const cx_cell *cell = &partition->cells[part->cells[column]];
        const cx_term *centroid = partition->centroids + cell->centroid;
        for (uint32_t t = 0; t < cell->terms; t++)
            book[centroid[t].symbol * width + column] = centroid[t].value;
    }
}

static void offer_tile(cx_search *search, const cx_partition *partition, const tile *part,
                       uint32_t point) {
    const size_t *start = &partition->points->start[point];
    const float least = search->kernel(partition->points->pmf + start[0], start[1] - start[0],
                                       search->book, part->width, search->costs);
    if (least > search->best[point] || least >= partition->cost_of[point])
        return;
    uint32_t column = 0;
    while (search->costs[column] > least)
        column++;
    if (least < search->best[point] || part->cells[column] < search->nearest[point]) {
        search->best[point] = least;
        search->nearest[point] = part->cells[column];
    }
}

/* Offers the points either the cells that have moved or those that have not. The latter cost what
 * they did at the last search, so they cannot win a point that is already below its bound, nor
 * one that is at its bound and at home. */
static void offer_cells(cx_search *search, const cx_partition *partition, bool moved) {
    for (uint32_t next = 0; next < partition->count;) {
        tile part = {.count = 0};
        for (; next < partition->count && part.count < TILE_CELLS; next++)
            if (partition->cells[next].moved == moved)
                part.cells[part.count++] = next;
        if (part.count == 0)
            return;
        part.width = (part.count + CX_LANES - 1) / CX_LANES * CX_LANES;
        fill_book(search, partition, &part);
        for (uint32_t point = 0; point < partition->points->count; point++) {
            const float bound = search->bound[point];
            const bool settled = search->best[point] < bound || partition->cost_of[point] <= bound;
            if (partition->loss_of[point] > 0 && (moved || !settled))
                offer_tile(search, partition, &part, point);
        }
    }
}

uint32_t cx_search_assign(cx_search *search, cx_partition *partition, cx_zeros zeros) {
    const uint32_t points = partition->points->count;
    if (zeros != search->zeros)
        memset(search->bound, 0, points * sizeof *search->bound);
    search->zeros = zeros;
    memcpy(search->best, partition->cost_of, points * sizeof *search->best);
    memcpy(search->nearest, partition->cell_of, points * sizeof *search->nearest);

    offer_cells(search, partition, true);
    offer_cells(search, partition, false);
    for (uint32_t cell = 0; cell < partition->count; cell++)
        partition->cells[cell].moved = false;

    uint32_t moves = 0;
    for (uint32_t point = 0; point < points; point++) {
        /* A point that lies on its centroid was offered nothing, so it has learnt no bound. */
        search->bound[point] = partition->loss_of[point] > 0 ? search->best[point] : 0;
        if (search->nearest[point] != partition->cell_of[point]) {
            cx_partition_move(partition, point, search->nearest[point]);
            moves++;
        }
    }
    return moves;
}
