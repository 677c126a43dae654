#include "source/counts/counts.h"

#include "core/memory.h"
#include "source/counts/number.h"

#include <string.h>

static const char *count_cell(const cx_counts *counts, size_t row, size_t symbol) {
    return cx_grid_cell(&counts->grid, &counts->grid.rows[row], counts->has_labels + symbol);
}

/* One cell such as 12.0 or 1,234,567 settles what 1,234 means in the others. 0 if none does. */
static char detect_decimal(const cx_counts *counts) {
    bool point = false, comma = false;
    for (size_t row = 0; row < counts->grid.row_count; row++)
        for (size_t symbol = 0; symbol < counts->alphabet; symbol++) {
            const char decimal = cx_number_read(count_cell(counts, row, symbol), 0).decimal;
            point |= decimal == '.';
            comma |= decimal == ',';
        }
    if (point == comma)
        return 0;
    return point ? '.' : ',';
}

static cx_status refuse_cell(const cx_counts *counts, size_t row, size_t symbol,
                             cx_number_kind kind, cx_error *error) {
    static const char *const causes[] = {
        [CX_NUMBER_TEXT] = "is not a count; write a whole number with no leading zeros, and keep "
                           "text to the first column",
        [CX_NUMBER_NEGATIVE] = "is negative; a count is 0 or more",
        [CX_NUMBER_FRACTION] = "is not a whole number; give counts, not shares or weights",
        [CX_NUMBER_HUGE] = "is too large; scale the counts down",
        [CX_NUMBER_AMBIGUOUS] = "could have a decimal mark or a thousands mark; name the file's "
                                "decimal mark with --decimal point or --decimal comma",
    };
    const char *cell = count_cell(counts, row, symbol);
    return CX_FAIL(error, kind == CX_NUMBER_HUGE ? CX_ERROR_LIMIT : CX_ERROR_FORMAT,
                   "line %zu, column %zu: '%.40s' %s", cx_counts_line(counts, row),
                   counts->has_labels + symbol + 1, cell,
                   *cell ? causes[kind] : "is empty; write 0 for a symbol that was never seen");
}

static cx_status read_values(cx_counts *counts, char asked, cx_error *error) {
    counts->values = cx_alloc(counts->grid.row_count, counts->alphabet * sizeof *counts->values);
    if (!counts->values)
        return CX_OUT_OF_MEMORY(error);
    char decimal = asked;
    if (!decimal)
        decimal = detect_decimal(counts);
    for (size_t row = 0; row < counts->grid.row_count; row++)
        for (size_t symbol = 0; symbol < counts->alphabet; symbol++) {
            const char *cell = count_cell(counts, row, symbol);
            cx_number number = cx_number_read(cell, decimal);
            /* Between commas, a quoted "1,234" is thousands: as a fraction it would be no count. */
            if (number.kind == CX_NUMBER_AMBIGUOUS && counts->grid.separator == ',' &&
                strchr(cell, ','))
                number = cx_number_read(cell, '.');
            if (number.kind != CX_NUMBER_COUNT)
                return refuse_cell(counts, row, symbol, number.kind, error);
            counts->values[row * counts->alphabet + symbol] = number.value;
        }
    return CX_OK;
}

static cx_status check_size(const cx_counts *counts, cx_error *error) {
    if (counts->alphabet < 2 || counts->alphabet > CX_MAX_ALPHABET)
        return CX_FAIL(
            error, CX_ERROR_LIMIT,
            "line %zu must have 2 to %u counts, one a symbol, and has %u; check the separator",
            cx_counts_line(counts, 0), CX_MAX_ALPHABET, counts->alphabet);
    uint64_t samples = 0;
    for (size_t i = 0; i < counts->grid.row_count * counts->alphabet; i++) {
        samples += counts->values[i];
        if (samples > CX_MAX_SAMPLES)
            return CX_FAIL(
                error, CX_ERROR_LIMIT,
                "line %zu takes the sum of the counts past the limit of %zu; scale them down",
                cx_counts_line(counts, i / counts->alphabet), CX_MAX_SAMPLES);
    }
    return samples ? CX_OK
                   : CX_FAIL(error, CX_ERROR_FORMAT, "every count is 0; give at least one sample");
}

static cx_status check_request(size_t size, const cx_counts_layout *layout, cx_error *error) {
    if (size > CX_MAX_COUNTS_BYTES)
        return CX_FAIL(error, CX_ERROR_LIMIT, "the table is longer than the limit of %zu bytes",
                       CX_MAX_COUNTS_BYTES);
    if (layout->header > CX_ABSENT || layout->labels > CX_ABSENT || layout->total_row > CX_ABSENT ||
        layout->total_column > CX_ABSENT || !strchr(",;|\t ", layout->separator) ||
        !strchr(".,", layout->decimal))
        return CX_FAIL(error, CX_ERROR_ARGUMENT, "the table's layout holds an unknown value");
    return CX_OK;
}

cx_status cx_counts_parse(const uint8_t *data, size_t size, const cx_counts_layout *layout,
                          cx_counts **counts, cx_error *error) {
    *counts = NULL;
    const cx_counts_layout asked = layout ? *layout : (cx_counts_layout){0};
    cx_status status = check_request(size, &asked, error);
    if (status)
        return status;
    cx_counts *made = cx_alloc_zeroed(1, sizeof *made);
    if (!made)
        return CX_OUT_OF_MEMORY(error);
    status = cx_counts_decode(data, size, made, error);
    if (!status)
        status = cx_grid_split(made->text, asked.skip, asked.separator, &made->grid, error);
    if (!status)
        status = cx_counts_find_layout(made, &asked, error);
    if (!status)
        status = read_values(made, asked.decimal, error);
    if (!status && made->alphabet > 1)
        status = cx_counts_drop_totals(made, &asked, error);
    if (!status)
        status = check_size(made, error);
    if (status)
        cx_counts_free(made);
    else
        *counts = made;
    return status;
}

cx_status cx_counts_load(const char *path, const cx_counts_layout *layout, cx_counts **counts,
                         cx_error *error) {
    *counts = NULL;
    cx_bytes file;
    cx_status status = cx_bytes_read(path, CX_MAX_COUNTS_BYTES, &file, error);
    if (status)
        return status;
    status = cx_counts_parse(file.data, file.size, layout, counts, error);
    cx_bytes_free(&file);
    if (status)
        cx_error_prefix(error, path);
    return status;
}

void cx_counts_free(cx_counts *counts) {
    if (!counts)
        return;
    cx_grid_free(&counts->grid);
    free(counts->text);
    free(counts->values);
    free(counts);
}

const uint32_t *cx_counts_values(const cx_counts *counts, size_t *rows, uint32_t *alphabet) {
    *rows = counts->grid.row_count;
    *alphabet = counts->alphabet;
    return counts->values;
}

const char *cx_counts_label(const cx_counts *counts, size_t row) {
    return counts->has_labels ? cx_grid_cell(&counts->grid, &counts->grid.rows[row], 0) : NULL;
}

size_t cx_counts_line(const cx_counts *counts, size_t row) {
    return counts->grid.rows[row].line;
}

const char *cx_counts_note(const cx_counts *counts, size_t index) {
    return index < counts->note_count ? counts->notes[index].message : NULL;
}
