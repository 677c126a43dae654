/* Tells titles, the header and labels from counts. What could be either is refused or noted. */
#include "core/memory.h"
#include "source/counts/counts.h"
#include "source/counts/number.h"

#include <string.h>
#include <strings.h>

#define NO_COUNTS "there are no rows of counts; give one row a context, and one column a symbol"

static bool names_labels(const char *cell) {
    static const char *const names[] = {"context", "contexts", "ctx", "label",     "name",
                                        "id",      "index",    "#",   "Unnamed: 0"};
    for (size_t i = 0; i < CX_COUNT_OF(names); i++)
        if (strcasecmp(cell, names[i]) == 0)
            return true;
    return strcasecmp(cell, "Row Labels") == 0; /* Excel's pivot tables */
}

static size_t numbers_in(const cx_grid *grid, const cx_grid_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->width; i++)
        count += cx_is_number(cx_grid_cell(grid, row, i));
    return count;
}

/* True for "a,1O,2O": mistyped counts, which must not pass for a header. */
static bool starts_like_counts(const cx_grid *grid, const cx_grid_row *row) {
    for (size_t i = 1; i < row->width; i++)
        if (strspn(cx_grid_cell(grid, row, i), "0123456789") == 0)
            return false;
    return row->width > 1;
}

static bool holds(const char *cell, size_t value) {
    const cx_number number = cx_number_read(cell, 0);
    return number.kind == CX_NUMBER_COUNT && number.value == value;
}

/* True for a row such as "0,1,2" or "any,0,1,2,Total", when `start` is 0. */
static bool numbers_symbols(const cx_grid *grid, const cx_grid_row *row, size_t start) {
    const size_t first = !cx_is_number(cx_grid_cell(grid, row, 0));
    const size_t end = row->width - cx_names_a_total(cx_grid_cell(grid, row, row->width - 1));
    for (size_t i = first; i < end; i++)
        if (!holds(cx_grid_cell(grid, row, i), start + i - first))
            return false;
    return end >= first + 2;
}

/* True if the first column counts up from 0 or 1, as an index does. */
static bool numbers_rows(const cx_grid *grid) {
    const size_t start = holds(cx_grid_cell(grid, grid->rows, 0), 1);
    for (size_t i = 0; i < grid->row_count; i++)
        if (!holds(cx_grid_cell(grid, &grid->rows[i], 0), start + i))
            return false;
    return grid->row_count > 1;
}

/* The width of most rows of numbers, by Boyer and Moore's vote; 0 if there are none. */
static size_t usual_width(const cx_grid *grid) {
    size_t width = 0, lead = 0;
    for (size_t i = 0; i < grid->row_count; i++) {
        const cx_grid_row *row = &grid->rows[i];
        if (row->width < 2 || 2 * numbers_in(grid, row) <= row->width)
            continue;
        if (lead == 0)
            width = row->width;
        lead = row->width == width ? lead + 1 : lead - 1;
    }
    return width;
}

/* A table may start in any column of its sheet. */
static void drop_margin(cx_grid *grid) {
    size_t margin = SIZE_MAX;
    for (size_t i = 0; i < grid->row_count; i++) {
        size_t empty = 0;
        while (!*cx_grid_cell(grid, &grid->rows[i], empty))
            empty++;
        if (grid->rows[i].width > 1 && empty < margin)
            margin = empty;
    }
    for (size_t i = 0; i < grid->row_count; i++)
        if (grid->rows[i].width > margin) {
            grid->rows[i].first += margin;
            grid->rows[i].width -= margin;
        }
}

static void drop_rows(cx_grid *grid, size_t count) {
    grid->row_count -= count;
    memmove(grid->rows, grid->rows + count, grid->row_count * sizeof *grid->rows);
}

static bool is_marked_header(const cx_grid *grid, const cx_grid_row *row, size_t width) {
    const char *corner = cx_grid_cell(grid, row, 0);
    if (row->width < 3)
        return false;
    if (!*corner)
        return numbers_symbols(grid, row, 0) || numbers_symbols(grid, row, 1);
    /* In a file that spaces divide, "Context counts by band" is a title. */
    if (strcasecmp(corner, "context") == 0)
        return grid->separator != ' ' || row->width == width;
    return names_labels(corner) && (numbers_symbols(grid, row, 0) || numbers_symbols(grid, row, 1));
}

/* The first row that is a sure header or, for all its typos, could be counts. */
static size_t find_top(const cx_grid *grid, size_t width) {
    size_t top = 0;
    for (size_t i = 0; i < grid->row_count; i++) {
        const cx_grid_row *row = &grid->rows[i];
        const size_t numbers = numbers_in(grid, row);
        if (is_marked_header(grid, row, width))
            return i;
        if (2 * numbers > row->width ||
            (row->width == width && (numbers > 0 || starts_like_counts(grid, row))))
            break;
        /* "Run,7" is a short row of counts, unless a header follows. */
        const bool is_title = numbers == 0 || row->width - numbers > 1;
        if ((top == i && is_title) || (numbers == 0 && row->width == width))
            top = i + 1;
    }
    return top;
}

/* Sets `*top` to the header, if there is one. */
static cx_status find_header(cx_counts *counts, cx_presence asked, size_t width, size_t *top,
                             cx_error *error) {
    const cx_grid *grid = &counts->grid;
    const cx_grid_row *row = &grid->rows[*top];
    if (asked == CX_ABSENT)
        return CX_OK;
    if (is_marked_header(grid, row, width)) {
        counts->header = *row;
        return CX_OK;
    }
    /* R leaves the labels' column out of its header. */
    const bool is_r_header = *top > 0 && width > 2 && row[-1].width + 1 == width &&
                             numbers_in(grid, row - 1) == 0 && grid->separator == ' ';
    const bool words_above = *top > 0 && (row[-1].width == width || is_r_header);
    if (words_above && !(asked == CX_PRESENT && numbers_symbols(grid, row, 0))) {
        counts->header = grid->rows[--*top];
        if (asked == CX_DETECT && !names_labels(cx_grid_cell(grid, row - 1, 0)))
            CX_COUNTS_NOTE(counts, "line %zu was taken as the header", row[-1].line);
        return CX_OK;
    }
    if (asked == CX_PRESENT)
        counts->header = *row;
    else if (numbers_symbols(grid, row, 0))
        return CX_FAIL(
            error, CX_ERROR_FORMAT,
            "line %zu could be counts or the symbols' numbers; give --header no or --header yes",
            row->line);
    else if (numbers_symbols(grid, row, 1) || names_labels(cx_grid_cell(grid, row, 0)))
        CX_COUNTS_NOTE(counts,
                       "line %zu was taken as counts; if it names the symbols, give --header yes",
                       row->line);
    return CX_OK;
}

static bool header_marks_labels(const cx_counts *counts) {
    const cx_grid *grid = &counts->grid;
    if (counts->header.width == 0)
        return false;
    const char *corner = cx_grid_cell(grid, &counts->header, 0);
    return !*corner || names_labels(corner) ||
           (!cx_is_number(corner) && numbers_symbols(grid, &counts->header, 0));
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

static cx_status find_columns(cx_counts *counts, cx_presence labels, size_t width,
                              cx_error *error) {
    const cx_grid *grid = &counts->grid;
    const bool short_header =
        counts->header.width + 1 == width && grid->separator == ' ' && !header_marks_labels(counts);
    if (counts->header.width > 0 && !short_header)
        width = counts->header.width;
    cx_status status = check_widths(grid, width, error);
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

cx_status cx_counts_find_layout(cx_counts *counts, const cx_counts_layout *layout,
                                cx_error *error) {
    cx_grid *grid = &counts->grid;
    drop_margin(grid);
    const size_t width = usual_width(grid);
    size_t top = find_top(grid, width);
    if (top == grid->row_count)
        return CX_FAIL(error, CX_ERROR_FORMAT, NO_COUNTS);
    const size_t usual = width ? width : grid->rows[top].width;
    const cx_status status = find_header(counts, layout->header, usual, &top, error);
    if (status)
        return status;
    if (top == 1)
        CX_COUNTS_NOTE(counts, "line %zu was skipped as a title", grid->rows[0].line);
    if (top > 1)
        CX_COUNTS_NOTE(counts, "lines %zu to %zu were skipped as titles", grid->rows[0].line,
                       grid->rows[top - 1].line);
    drop_rows(grid, top + (counts->header.width > 0));
    if (grid->row_count == 0)
        return CX_FAIL(error, CX_ERROR_FORMAT, NO_COUNTS);
    return find_columns(counts, layout->labels, usual, error);
}
