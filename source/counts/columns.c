/* Checks that the rows are alike, and tells a column of labels from one of counts. */
#include "source/counts/counts.h"
#include "source/counts/number.h"

#include <string.h>

/* True if the first column counts up from 0 or 1, as an index does. */
static bool numbers_rows(const cx_grid *grid) {
    const size_t start = cx_is_count(cx_grid_cell(grid, grid->rows, 0), 1);
    for (size_t i = 0; i < grid->row_count; i++)
        if (!cx_is_count(cx_grid_cell(grid, &grid->rows[i], 0), start + i))
            return false;
    return grid->row_count > 1;
}

static bool header_marks_labels(const cx_counts *counts) {
    const cx_grid *grid = &counts->grid;
    if (counts->header.width == 0)
        return false;
    const char *corner = cx_grid_cell(grid, &counts->header, 0);
    return !*corner || cx_names_labels(corner) ||
           (!cx_is_number(corner) && cx_numbers_symbols(grid, &counts->header, 0));
}

static cx_status detect_labels(cx_counts *counts, cx_error *error) {
    const cx_grid *grid = &counts->grid;
    const cx_grid_row *last[2] = {NULL, NULL}; /* that start with text, and with a number */
    size_t numbers = 0;
    for (size_t i = 0; i < grid->row_count; i++) {
        const bool is_number = cx_is_number(cx_grid_cell(grid, &grid->rows[i], 0));
        /* A line of prose is refused later, as a short row. */
        if (!is_number && grid->rows[i].width == 1)
            continue;
        numbers += is_number;
        last[is_number] = &grid->rows[i];
    }
    if (last[0] && last[1]) {
        const cx_grid_row *odd = last[2 * numbers < grid->row_count];
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "line %zu starts with '%.40s', in a column that mixes numbers and text; "
                       "correct it, or give --labels yes if the column names the contexts",
                       odd->line, cx_grid_cell(grid, odd, 0));
    }
    counts->has_labels = last[0] != NULL;
    if (counts->has_labels && grid->row_count == 1)
        CX_COUNTS_NOTE(counts, "'%.40s' was taken as a label", cx_grid_cell(grid, grid->rows, 0));
    if (!numbers_rows(grid))
        return CX_OK;
    if (grid->row_count > 3)
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "from line %zu on, the first column could be counts or the rows' numbers; "
                       "give --labels no or --labels yes",
                       grid->rows[0].line);
    CX_COUNTS_NOTE(
        counts, "the first column was taken as counts; if it numbers the rows, give --labels yes");
    return CX_OK;
}

static cx_status check_widths(const cx_grid *grid, size_t width, cx_error *error) {
    for (size_t i = 0; i < grid->row_count; i++)
        if (grid->rows[i].width != width)
            return CX_FAIL(error, CX_ERROR_FORMAT,
                           "line %zu has %zu cell%s where %zu are expected; give every symbol a "
                           "count, or put '# ' before a line that is no part of the table",
                           grid->rows[i].line, grid->rows[i].width,
                           grid->rows[i].width == 1 ? "" : "s", width);
    return CX_OK;
}

/* As when pandas saves its index before the labels: numbers there would pass for counts. */
static cx_status refuse_inner_labels(const cx_counts *counts, cx_error *error) {
    for (size_t i = 1; i < counts->header.width; i++) {
        const char *heading = cx_grid_cell(&counts->grid, &counts->header, i);
        if (cx_names_labels(heading) && strcmp(heading, "#") != 0)
            return CX_FAIL(
                error, CX_ERROR_FORMAT,
                "line %zu: column %zu is headed '%s', but only the first can hold labels; move it "
                "there (in pandas, save with index=False), or rename it if it holds counts",
                counts->header.line, i + 1, heading);
    }
    return CX_OK;
}

cx_status cx_counts_find_columns(cx_counts *counts, cx_presence labels, size_t width,
                                 cx_error *error) {
    const cx_grid *grid = &counts->grid;
    const bool short_header =
        counts->header.width + 1 == width && grid->separator == ' ' && !header_marks_labels(counts);
    if (counts->header.width > 0 && !short_header)
        width = counts->header.width;
    cx_status status = refuse_inner_labels(counts, error);
    if (!status)
        status = check_widths(grid, width, error);
    const bool is_index = short_header && numbers_rows(grid);
    counts->has_labels = labels == CX_PRESENT;
    if (labels == CX_DETECT && (header_marks_labels(counts) || is_index))
        counts->has_labels = true;
    else if (labels == CX_DETECT && !status)
        status = detect_labels(counts, error);
    if (status)
        return status;
    /* One more column may yet turn out to be a total. */
    if (width - counts->has_labels > CX_MAX_ALPHABET + 1)
        return CX_FAIL(
            error, CX_ERROR_LIMIT,
            "line %zu has more than %u counts; give one row a context, and one column a symbol",
            grid->rows[0].line, CX_MAX_ALPHABET);
    counts->alphabet = (uint32_t)(width - counts->has_labels);
    return CX_OK;
}
