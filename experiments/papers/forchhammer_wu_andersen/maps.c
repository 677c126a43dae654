/* Section 6.1: Tables 1 to 3. */
#include "cli/heap.h"
#include "papers/forchhammer_wu_andersen/experiments.h"

/* Past the 32 cells that are the most in the paper's Table 2. */
#define MOST_MCECQ_CELLS 40U
#define PAPERS_TILES 3U

static cx_status analyse(const footage *map, cx_published_pattern pattern, uint32_t size,
                         uint32_t cells, cx_published_analysis *found, cx_error *error) {
    cx_published_settings settings = cx_published_defaults(1);
    settings.questions = cx_published_nearest(2, size);
    settings.cells = cells;
    return cx_published_analyse(&map->frames, &settings, pattern, found, error);
}

static double per_pixel(const footage *map, double bits) {
    return bits / (double)(map->frames.width * map->frames.height);
}

static cx_status add_heuristic(table *results, const footage *map, cx_published_pattern pattern,
                               cx_error *error) {
    static const struct {
        const char *name;
        uint32_t papers_size;
        double papers_bpp;
    } methods[] = {{"template", 5, 0.327},
                   {"relative patterns", 9, 0.322},
                   {"edge patterns", 10, 0.331},
                   {"combined", 7, 0.305}};
    cx_published_analysis best = {0};
    uint32_t best_size = 0;
    for (uint32_t size = 1; size <= LARGEST_TEMPLATE; size++) {
        cx_published_analysis found;
        const cx_status status = analyse(map, pattern, size, 1, &found, error);
        if (status)
            return status;
        if (size == 1 || found.bits[CX_PUBLISHED_NONE] < best.bits[CX_PUBLISHED_NONE]) {
            best = found;
            best_size = size;
        }
    }
    table_text(results, methods[pattern].name);
    table_integer(results, best_size);
    table_integer(results, (int64_t)best.contexts);
    table_real(results, per_pixel(map, best.bits[CX_PUBLISHED_NONE]));
    table_integer(results, methods[pattern].papers_size);
    table_real(results, methods[pattern].papers_bpp);
    return CX_OK;
}

static cx_status report_heuristics(const footage *map, report *run, cx_error *error) {
    static const table_column columns[] = {{"method", 0}, {"pixels", 0},       {"contexts", 0},
                                           {"bpp", 4},    {"paper_pixels", 0}, {"paper_bpp", 3}};
    table *results = table_new("table1", "Table 1: the first question under heuristic quantizers",
                               columns, COUNT_OF(columns));
    report_table(run, results, SHOW_PEOPLE | SHOW_FOLDER);
    table_note(results,
               "Ideal adaptive code lengths on %s, each at its best template size. The methods "
               "follow the paper's descriptions and are not the PWC and RAPP programs. The paper's "
               "figures are for its Copenhagen map, which we do not have.",
               map->name);
    cx_status status = CX_OK;
    for (uint32_t pattern = 0; pattern <= CX_PUBLISHED_COMBINED && !status; pattern++)
        status = add_heuristic(results, map, (cx_published_pattern)pattern, error);
    return status;
}

static cx_status report_bounds(const footage *map, report *run, cx_error *error) {
    static const table_column columns[] = {
        {"pixels", 0},      {"unquantized", 4}, {"mclcq_bound", 4},
        {"mcecq_bound", 4}, {"contexts", 0},    {"by_counts", 0},
        {"by_mclcq", 0},    {"by_mcecq", 0},    {"paper_bound", 3}};
    static const double papers[LARGEST_TEMPLATE] = {0.539, 0.431, 0.397, 0.352, 0.316, 0.290,
                                                    0.266, 0.248, 0.230, 0.210, 0.192, 0.175};
    table *results = table_new("table2", "Table 2: bits a pixel and cells of the first question",
                               columns, COUNT_OF(columns));
    report_table(run, results, SHOW_PEOPLE | SHOW_FOLDER);
    table_note(results,
               "On %s. * Only a bound: the quantizer is designed on the map that it codes, and is "
               "not paid for. The paper's bound is for its Copenhagen map, which we do not have.",
               map->name);
    for (uint32_t size = 1; size <= LARGEST_TEMPLATE; size++) {
        cx_published_analysis found;
        const cx_status status =
            analyse(map, CX_PUBLISHED_PLAIN, size, MOST_MCECQ_CELLS, &found, error);
        if (status)
            return status;
        table_integer(results, size);
        table_real(results, per_pixel(map, found.bits[CX_PUBLISHED_NONE]));
        table_real(results, per_pixel(map, found.bits[CX_PUBLISHED_MCLCQ]));
        table_mark(results, "*");
        table_real(results, per_pixel(map, found.bits[CX_PUBLISHED_MCECQ]));
        table_mark(results, "*");
        table_integer(results, (int64_t)found.contexts);
        table_integer(results, (int64_t)found.cells[CX_PUBLISHED_COUNTS]);
        table_integer(results, (int64_t)found.cells[CX_PUBLISHED_MCLCQ]);
        table_integer(results, (int64_t)found.cells[CX_PUBLISHED_MCECQ]);
        table_real(results, papers[size - 1]);
        table_mark(results, "*");
    }
    return CX_OK;
}

cx_status report_first_question(const footage *map, report *run, cx_error *error) {
    const cx_status status = report_heuristics(map, run, error);
    return status ? status : report_bounds(map, run, error);
}

table *maps_table(void) {
    static const table_column columns[] = {{"map", 0},
                                           {"unquantized", 0},
                                           {"on_line", 0},
                                           {"after_other_map", 0},
                                           {"tiles_unquantized", 0},
                                           {"tiles_mclcq", 0}};
    table *results = table_new("table3", "Table 3: bytes of maps, decoded and compared", columns,
                               COUNT_OF(columns));
    table_note(results,
               "The template has %u pixels. on_line and after_other_map are MCLCQ on one tile. The "
               "second needs the decoder to hold the map named before it (for the first, the one "
               "after), and is blank unless both have one size and 256 colours between them. The "
               "first of the 9 tiles has nothing to design on. The palette is left out.",
               cx_published_defaults(1).questions.size);
    table_note(results, "The paper, on its map 038r, which we do not have: PWC 88,185 bytes; MCLCQ "
                        "81,620 after another map, and 83,435 in 9 tiles.");
    return results;
}

/* The bytes of the last of at most two frames. */
static cx_status add_bytes(table *results, const footage *map, cx_published_quantizer quantizer,
                           uint32_t tiles, bool on_line, cx_error *error) {
    if (map->frames.count == 0) {
        table_blank(results);
        return CX_OK;
    }
    cx_published_settings settings = cx_published_defaults(1);
    settings.quantizer = quantizer;
    settings.tiles = tiles;
    settings.interval = on_line ? settings.interval : 0;
    cx_published_cost costs[2];
    const cx_status status = cx_published_measure(&map->frames, &settings, costs, error);
    if (!status)
        table_integer(results, (int64_t)costs[map->frames.count - 1].bytes);
    return status;
}

cx_status maps_add(table *results, const footage *map, const footage *pair, cx_error *error) {
    table_text(results, map->name);
    cx_status status = add_bytes(results, map, CX_PUBLISHED_NONE, 1, false, error);
    if (!status)
        status = add_bytes(results, map, CX_PUBLISHED_MCLCQ, 1, true, error);
    if (!status)
        status = add_bytes(results, pair, CX_PUBLISHED_MCLCQ, 1, false, error);
    if (!status)
        status = add_bytes(results, map, CX_PUBLISHED_NONE, PAPERS_TILES, false, error);
    if (!status)
        status = add_bytes(results, map, CX_PUBLISHED_MCLCQ, PAPERS_TILES, false, error);
    return status;
}
