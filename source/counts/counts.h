/* Tables of counts, read in steps: bytes to text, text to a grid, the grid's layout, its numbers,
 * its totals. Messages do not name the file: the caller adds it. */
#ifndef CX_SOURCE_COUNTS_H
#define CX_SOURCE_COUNTS_H

#include "source/counts/grid.h"

#include <ctxlab/source.h>

/* The grid of a file this long takes some gigabytes. */
#define CX_MAX_COUNTS_BYTES ((size_t)1 << 28)
/* More than the kinds of note, each of which comes at most once. */
#define CX_MAX_NOTES 12U

struct cx_counts {
    char *text;   /* the file in UTF-8 */
    cx_grid grid; /* once the layout is known, the rows of counts alone */
    bool has_labels;
    cx_grid_row header; /* a width of 0 if there is none */
    uint32_t *values;
    uint32_t alphabet;
    cx_error notes[CX_MAX_NOTES];
    size_t note_count;
};

#define CX_COUNTS_NOTE(counts, ...)                                                                \
    cx_error_set((counts)->note_count < CX_MAX_NOTES ? &(counts)->notes[(counts)->note_count++]    \
                                                     : NULL,                                       \
                 CX_OK, __VA_ARGS__)

cx_status cx_counts_parse(const uint8_t *data, size_t size, const cx_counts_layout *layout,
                          cx_counts **counts, cx_error *error);

/* Fills `text`. */
cx_status cx_counts_decode(const uint8_t *data, size_t size, cx_counts *counts, cx_error *error);

/* Takes titles and the header off the grid, and fills `header`, `has_labels` and `alphabet`. */
cx_status cx_counts_find_layout(cx_counts *counts, const cx_counts_layout *layout, cx_error *error);

/* Its last step. `width` is that of most rows. */
cx_status cx_counts_find_columns(cx_counts *counts, cx_presence labels, size_t width,
                                 cx_error *error);

/* True for a heading such as "context". */
bool cx_names_labels(const char *cell);

/* True for a row such as "0,1,2" or "any,0,1,2,Total", when `start` is 0. */
bool cx_numbers_symbols(const cx_grid *grid, const cx_grid_row *row, size_t start);

cx_status cx_counts_drop_totals(cx_counts *counts, const cx_counts_layout *layout, cx_error *error);
bool cx_names_a_total(const char *cell);

#endif
