#include "context/binary/layers.h"

#include "core/memory.h"

/* Halving leaves one stretch waiting for each bit of the number of cells. */
#define MOST_WAITING 33U

/* The part of a path between two nodes that it is known to visit. */
typedef struct stretch {
    uint32_t first, last, cells;
} stretch;

static size_t nodes_of(const cx_layers *layers) {
    return (size_t)layers->graph.points + 1;
}

void cx_layers_free(cx_layers *layers) {
    free(layers->bits);
    free(layers->spare_bits);
    free(layers->scratch);
    free(layers->from);
    *layers = (cx_layers){.graph = layers->graph, .monge = layers->monge, .budget = layers->budget};
}

/* Makes room for `rows` rows of back pointers. */
static bool reserve(cx_layers *layers, uint32_t rows) {
    const size_t nodes = nodes_of(layers);
    if (!layers->bits) {
        layers->bits = cx_alloc(nodes, sizeof *layers->bits);
        layers->spare_bits = cx_alloc(nodes, sizeof *layers->spare_bits);
        layers->scratch = cx_alloc(2 * nodes, sizeof *layers->scratch);
    }
    uint32_t *from = cx_grow(layers->from, &layers->capacity, rows * nodes, sizeof *from);
    if (from)
        layers->from = from;
    if (from && layers->bits && layers->spare_bits && layers->scratch)
        return true;
    cx_layers_free(layers);
    return false;
}

static void add_layer(cx_layers *layers, uint32_t *from) {
    const cx_graph *graph = &layers->graph;
    double *previous = layers->bits;
    double *bits = layers->spare_bits;
    if (layers->count > 0 && layers->monge)
        cx_smawk(graph, previous, from, layers->scratch);
    for (uint32_t node = 0; node <= graph->points; node++) {
        if (layers->count == 0) {
            from[node] = 0;
            bits[node] = cx_edge_bits(graph, 0, node);
        } else if (layers->monge) {
            bits[node] = previous[from[node]] + cx_edge_bits(graph, from[node], node);
        } else {
            from[node] = cx_best_edge(graph, previous, node + 1, node, &bits[node]);
        }
    }
    layers->bits = bits;
    layers->spare_bits = previous;
    layers->count++;
}

static bool fits_budget(const cx_layers *layers, uint32_t cells) {
    return cells == 1 || cells <= layers->budget / nodes_of(layers);
}

static bool trace_whole(cx_layers *layers, uint32_t cells, uint32_t *starts_cell) {
    if (!reserve(layers, cells))
        return false;
    const size_t nodes = nodes_of(layers);
    while (layers->count < cells)
        add_layer(layers, layers->from + layers->count * nodes);
    for (uint32_t node = layers->graph.points; node > 0;) {
        const uint32_t from = layers->from[--cells * nodes + node];
        if (from < node)
            starts_cell[from] = 1;
        node = from;
    }
    return true;
}

/* The node that the path reaches with half of its cells, after Hirschberg. `layers` is new. */
static bool find_middle(cx_layers *layers, uint32_t cells, uint32_t *middle) {
    if (!reserve(layers, 2))
        return false;
    const uint32_t points = layers->graph.points;
    uint32_t *from = layers->from;
    uint32_t *middle_of = from + nodes_of(layers);
    for (uint32_t node = 0; node <= points; node++)
        middle_of[node] = node;
    while (layers->count < cells) {
        add_layer(layers, from);
        if (layers->count > cells / 2)
            for (uint32_t node = points; node > 0; node--)
                middle_of[node] = middle_of[from[node]];
    }
    *middle = middle_of[points];
    return true;
}

static bool trace_in_halves(const cx_layers *whole, uint32_t cells, uint32_t *starts_cell) {
    stretch waiting[MOST_WAITING] = {{0, whole->graph.points, cells}};
    bool enough_memory = true;
    for (uint32_t count = 1; count > 0 && enough_memory;) {
        const stretch part = waiting[--count];
        cx_layers layers = {
            .graph = {whole->graph.costs, whole->graph.before + part.first, part.last - part.first},
            .monge = whole->monge,
            .budget = whole->budget,
        };
        if (fits_budget(&layers, part.cells)) {
            enough_memory = trace_whole(&layers, part.cells, starts_cell + part.first);
        } else {
            uint32_t middle = 0;
            enough_memory = find_middle(&layers, part.cells, &middle);
            middle += part.first;
            waiting[count++] = (stretch){part.first, middle, part.cells / 2};
            waiting[count++] = (stretch){middle, part.last, part.cells - part.cells / 2};
        }
        cx_layers_free(&layers);
    }
    return enough_memory;
}

cx_status cx_layers_path(cx_layers *layers, uint32_t cells, uint32_t *starts_cell,
                         cx_error *error) {
    const bool done = fits_budget(layers, cells) ? trace_whole(layers, cells, starts_cell)
                                                 : trace_in_halves(layers, cells, starts_cell);
    return done ? CX_OK : CX_OUT_OF_MEMORY(error);
}
