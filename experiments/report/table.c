#include "report/table_view.h"

#include "cli/heap.h"
#include "report/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

struct table {
    table_view view;
    size_t filled; /* cells of the last row */
    bool gap_wanted;
};

table *table_new(const char *name, const char *title, const table_column *columns, size_t count) {
    table *results = heap_zeroed(1, sizeof *results);
    table_view *view = &results->view;
    view->name = text_stem(name);
    view->title = text_valid(title);
    view->columns = heap_zeroed(count, sizeof *view->columns);
    view->numeric = heap_zeroed(count, sizeof *view->numeric);
    view->column_count = count;
    for (size_t i = 0; i < count; i++)
        view->columns[i] = (table_column){text_valid(columns[i].name), columns[i].decimals};
    return results;
}

void table_free(table *results) {
    if (!results)
        return;
    table_view *view = &results->view;
    for (size_t row = 0; row < view->row_count; row++) {
        table_cell *cells = view->rows[row].cells;
        for (size_t i = 0; i < view->column_count; i++) {
            free(cells[i].text);
            free(cells[i].mark);
        }
        free(cells);
    }
    for (size_t i = 0; i < view->column_count; i++)
        free((char *)view->columns[i].name);
    for (size_t i = 0; i < view->note_count; i++)
        free(view->notes[i]);
    free((void *)view->notes);
    free(view->rows);
    free(view->numeric);
    free(view->columns);
    free(view->title);
    free(view->name);
    free(results);
}

static void fill(table *results, table_cell cell) {
    table_view *view = &results->view;
    if (!view->row_count || results->filled >= view->column_count) {
        view->rows = heap_append(view->rows, view->row_count, sizeof *view->rows);
        view->rows[view->row_count++] =
            (table_row){heap_zeroed(view->column_count, sizeof cell), results->gap_wanted};
        results->filled = 0;
        results->gap_wanted = false;
    }
    view->numeric[results->filled] |= cell.kind == CELL_INTEGER || cell.kind == CELL_REAL;
    view->rows[view->row_count - 1].cells[results->filled++] = cell;
}

void table_text(table *results, const char *text) {
    fill(results, (table_cell){.kind = CELL_TEXT, .text = text_valid(text)});
}

void table_integer(table *results, int64_t value) {
    fill(results, (table_cell){.kind = CELL_INTEGER, .integer = value});
}

void table_real(table *results, double value) {
    fill(results, (table_cell){.kind = isfinite(value) ? CELL_REAL : CELL_BLANK, .real = value});
}

void table_blank(table *results) {
    fill(results, (table_cell){.kind = CELL_BLANK});
}

void table_mark(table *results, const char *mark) {
    if (!results->filled)
        return;
    table_cell *cell = &results->view.rows[results->view.row_count - 1].cells[results->filled - 1];
    char *added = text_printable(mark);
    char *marks = heap_format("%s%s", cell->mark ? cell->mark : "", added);
    free(added);
    free(cell->mark);
    cell->mark = marks;
}

void table_gap(table *results) {
    results->gap_wanted = results->view.row_count > 0;
}

void table_note(table *results, const char *format, ...) {
    table_view *view = &results->view;
    va_list arguments;
    va_start(arguments, format);
    char *sentence = text_format(format, arguments);
    va_end(arguments);
    view->notes = (char **)heap_append((void *)view->notes, view->note_count, sizeof *view->notes);
    view->notes[view->note_count++] = sentence;
}

const table_view *table_read(const table *results) {
    return &results->view;
}

char *table_cell_text(const table_cell *cell, int decimals) {
    if (cell->kind == CELL_INTEGER)
        return heap_format("%" PRId64, cell->integer);
    return cell->kind == CELL_REAL ? text_real(cell->real, decimals) : text_printable(cell->text);
}
