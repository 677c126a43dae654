#include "context/binary/graph.h"
#include "core/memory.h"

uint32_t cx_best_edge(const cx_graph *graph, const double *bits, uint32_t limit, uint32_t to,
                      double *least) {
    uint32_t best = 0;
    double best_bits = bits[0] + cx_edge_bits(graph, 0, to);
    for (uint32_t from = 1; from < limit; from++) {
        const double candidate = bits[from] + cx_edge_bits(graph, from, to);
        if (candidate < best_bits) {
            best_bits = candidate;
            best = from;
        }
    }
    *least = best_bits;
    return best;
}

cx_status cx_shortest_path(const cx_graph *graph, uint32_t *starts_cell, cx_error *error) {
    const size_t nodes = (size_t)graph->points + 1;
    double *bits = cx_alloc_zeroed(nodes, sizeof *bits);
    uint32_t *from = cx_alloc_zeroed(nodes, sizeof *from);
    const bool allocated = bits && from;
    if (allocated) {
        for (uint32_t node = 1; node < nodes; node++)
            from[node] = cx_best_edge(graph, bits, node, node, &bits[node]);
        for (uint32_t node = graph->points; node > 0; node = from[node])
            starts_cell[from[node]] = 1;
    }
    free(bits);
    free(from);
    return allocated ? CX_OK : CX_OUT_OF_MEMORY(error);
}
