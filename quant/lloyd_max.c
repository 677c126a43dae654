/* The Lloyd-Max quantizer of the band's own samples: each point is the mean of its cell, and each
 * edge lies midway between two points (Lloyd 1982, method I). The parameters are the K points.
 *
 * Once the samples are sorted a cell is a run of them, so a round costs K log n, not n. */
#include "core/memory.h"
#include "core/plane.h"
#include "quant/quantizer.h"

#include <string.h>

/* Rounds times K. Small alphabets settle long before; this bounds the time of the largest. */
#define MAX_CELL_UPDATES (1U << 22)

typedef struct design {
    float *sorted;
    double *sums; /* of the first i samples */
    size_t count;
    size_t cells;
    size_t *starts; /* of each cell's run, and then `count` */
    double *gains;  /* of splitting each cell */
} design;

static int by_value(const void *a, const void *b) {
    const float left = *(const float *)a, right = *(const float *)b;
    return (left > right) - (left < right);
}

static void sort_samples(design *d, const cx_plane *band) {
    for (size_t y = 0; y < band->height; y++)
        memcpy(d->sorted + y * band->width, cx_plane_row(band, y), band->width * sizeof(float));
    qsort(d->sorted, d->count, sizeof(float), by_value);
    for (size_t i = 0; i < d->count; i++)
        d->sums[i + 1] = d->sums[i] + d->sorted[i];
}

/* Rounding in the sums must not carry a mean outside its run. */
static double mean_of(const design *d, size_t start, size_t end) {
    const double mean = (d->sums[end] - d->sums[start]) / (double)(end - start);
    const double least = d->sorted[start], most = d->sorted[end - 1];
    return mean < least ? least : mean > most ? most : mean;
}

static size_t count_up_to(const design *d, double edge) {
    size_t low = 0, high = d->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (d->sorted[middle] <= edge)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t split_of(const design *d, size_t cell) {
    return count_up_to(d, mean_of(d, d->starts[cell], d->starts[cell + 1]));
}

/* The fall in squared error from splitting a cell at its mean. */
static double gain_of(const design *d, size_t cell) {
    const size_t start = d->starts[cell], split = split_of(d, cell), end = d->starts[cell + 1];
    if (split >= end)
        return 0;
    const double gap = mean_of(d, split, end) - mean_of(d, start, split);
    return gap * gap * (double)(split - start) * (double)(end - split) / (double)(end - start);
}

/* Starting from the best splits leaves no cell empty, however the samples cluster. */
static void split_cells(design *d, size_t wanted) {
    d->starts[1] = d->count;
    d->gains[0] = gain_of(d, 0);
    for (d->cells = 1; d->cells < wanted; d->cells++) {
        size_t best = 0;
        for (size_t cell = 1; cell < d->cells; cell++)
            best = d->gains[cell] > d->gains[best] ? cell : best;
        if (d->gains[best] <= 0)
            return;
        const size_t split = split_of(d, best), moved = d->cells - best;
        memmove(d->starts + best + 2, d->starts + best + 1, moved * sizeof *d->starts);
        memmove(d->gains + best + 1, d->gains + best, moved * sizeof *d->gains);
        d->starts[best + 1] = split;
        d->gains[best] = gain_of(d, best);
        d->gains[best + 1] = gain_of(d, best + 1);
    }
}

static double edge_above(const double *points, size_t cell) {
    return (points[cell] + points[cell + 1]) / 2;
}

/* Returns whether any sample changed cell. An emptied cell keeps its point. */
static bool lloyd_round(design *d, double *points) {
    for (size_t cell = 0; cell < d->cells; cell++)
        if (d->starts[cell] < d->starts[cell + 1])
            points[cell] = mean_of(d, d->starts[cell], d->starts[cell + 1]);
    bool moved = false;
    for (size_t cell = 1; cell < d->cells; cell++) {
        const size_t start = count_up_to(d, edge_above(points, cell - 1));
        moved |= start != d->starts[cell];
        d->starts[cell] = start;
    }
    return moved;
}

static bool fit(const cx_quant_settings *settings, const cx_plane *band, cx_quantizer *quantizer) {
    const size_t count = band->width * band->height, symbols = settings->symbols;
    design d = {.sorted = cx_alloc(count, sizeof(float)),
                .sums = cx_alloc_zeroed(count + 1, sizeof(double)),
                .count = count,
                .starts = cx_alloc_zeroed(symbols + 1, sizeof(size_t)),
                .gains = cx_alloc(symbols, sizeof(double))};
    const bool allocated = d.sorted && d.sums && d.starts && d.gains;
    if (allocated) {
        double *points = quantizer->parameters;
        sort_samples(&d, band);
        split_cells(&d, symbols);
        for (size_t updates = 0; updates < MAX_CELL_UPDATES && lloyd_round(&d, points);)
            updates += d.cells;
        /* With fewer distinct values than symbols, the spare ones repeat the last point. */
        for (size_t cell = d.cells; cell < symbols; cell++)
            points[cell] = points[cell - 1];
    }
    free(d.sorted);
    free(d.sums);
    free(d.starts);
    free(d.gains);
    return allocated;
}

static bool valid(const cx_quantizer *quantizer) {
    for (size_t cell = 1; cell < quantizer->symbols; cell++)
        if (quantizer->parameters[cell] < quantizer->parameters[cell - 1])
            return false;
    return true;
}

static void quantize(const cx_quantizer *quantizer, const float *row, uint16_t *symbols,
                     size_t count) {
    for (size_t x = 0; x < count; x++) {
        size_t low = 0, high = quantizer->symbols - 1;
        while (low < high) {
            const size_t middle = (low + high) / 2;
            if (row[x] > edge_above(quantizer->parameters, middle))
                low = middle + 1;
            else
                high = middle;
        }
        symbols[x] = (uint16_t)low;
    }
}

static double point(const cx_quantizer *quantizer, double cell) {
    return quantizer->parameters[cell < quantizer->symbols ? (size_t)cell : quantizer->symbols - 1];
}

static const cx_quant_cells cells = {.valid = valid, .quantize = quantize, .point = point};

const cx_quant_rule cx_quant_lloyd_max = {.name = "lloyd-max", .cells = &cells, .fit = fit};
