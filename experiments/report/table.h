/* A table of results, filled cell by cell and row by row. It copies every string. */
#ifndef REPORT_TABLE_H
#define REPORT_TABLE_H

#include <ctxlab/core.h>

typedef struct table_column {
    const char *name; /* the CSV header and the JSON key: part of the interface */
    int decimals;     /* shown to people; CSV and JSON always carry enough digits */
} table_column;

typedef struct table table;

/* `name` is the stem of its files. */
table *table_new(const char *name, const char *title, const table_column *columns, size_t count);
void table_free(table *results);

/* Each fills the next cell. A real that is not finite is left blank. */
void table_text(table *results, const char *text);
void table_integer(table *results, int64_t value);
void table_real(table *results, double value);
void table_blank(table *results);

/* Marks the cell just filled, for people only: "*", say, with a note that explains it. */
void table_mark(table *results, const char *mark);

/* Puts a gap before the next row, for people only. */
void table_gap(table *results);

/* A sentence under the table: its method, or what it leaves out. */
void table_note(table *results, const char *format, ...) CX_PRINTF(2, 3);

#endif
