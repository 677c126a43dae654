#include "rd/imported.h"

#include "cli/heap.h"
#include "cli/options.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    CODEC,
    IMAGE,
    SETTING,
    BYTES,
    BPP,
    PSNR,
    CHANNELS,
    COLUMNS
};
static const char *const NAMES[COLUMNS] = {"codec", "image",   "setting", "bytes",
                                           "bpp",   "psnr_db", "channels"};

static const size_t MOST_BYTES = (size_t)64 << 20;
/* Far beyond any real point, yet small enough that every sum and ratio stays finite. */
static const double MOST_DECIBELS = 1000, LEAST_BPP = 1e-9, MOST_BPP = 1e9;
static const uint64_t MOST_FILE_BYTES = UINT64_C(1) << 40;

typedef struct reader {
    const char *at;
    char separator;
    size_t row; /* the last one read, from 1 */
} reader;

/* RFC 4180, less the spaces round a field and the apostrophe that csv_write_text adds. */
static char *read_field(reader *in) {
    const char *start = in->at + strspn(in->at, " "), *end = start;
    for (bool quoted = false; *end && (quoted || (*end != in->separator && !strchr("\r\n", *end)));
         end++)
        quoted ^= *end == '"' && *start == '"';
    in->at = end;
    while (end > start && end[-1] == ' ')
        end--;
    const bool quoted = end - start >= 2 && *start == '"' && end[-1] == '"';
    start += quoted;
    end -= quoted;
    start += end - start >= 2 && *start == '\'' && strchr("=+-@\t\r", start[1]);
    char *field = heap_zeroed((size_t)(end - start) + 1, 1);
    for (size_t length = 0; start < end; start += quoted && *start == '"' ? 2 : 1)
        field[length++] = *start;
    return field;
}

static word_list read_row(reader *in) {
    word_list fields = {0};
    words_add(&fields, read_field(in));
    while (*in->at == in->separator) {
        in->at++;
        words_add(&fields, read_field(in));
    }
    in->at += *in->at == '\r';
    in->at += *in->at == '\n';
    in->row++;
    return fields;
}

static cx_status read_header(reader *in, size_t *places, cx_error *error) {
    word_list fields = read_row(in);
    cx_status status = CX_OK;
    for (size_t column = 0; column < COLUMNS && !status; column++) {
        places[column] = SIZE_MAX;
        for (size_t i = 0; i < fields.count; i++)
            if (strcasecmp(fields.items[i], NAMES[column]) == 0)
                places[column] = i;
        if (places[column] == SIZE_MAX && column != CHANNELS)
            status = CX_FAIL(error, CX_ERROR_FORMAT,
                             "there is no column '%s'; the first row must name codec, image, "
                             "setting, bytes, bpp and psnr_db",
                             NAMES[column]);
    }
    words_free(&fields);
    return status;
}

static bool read_number(const char *text, double least, double most, double *value) {
    char *copy = heap_copy(text);
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    const bool valid = parse_real(copy, value) && *value >= least && *value <= most;
    free(copy);
    return valid;
}

/* Returns the column that cannot be read, or COLUMNS. */
static size_t read_point(const char *const *cells, imported_row *row) {
    rd_point *point = &row->point;
    if (!*cells[CODEC] || !*cells[IMAGE])
        return *cells[CODEC] ? IMAGE : CODEC;
    if (!parse_integer(cells[BYTES], &point->bytes) || !point->bytes ||
        point->bytes > MOST_FILE_BYTES)
        return BYTES;
    if (!read_number(cells[BPP], LEAST_BPP, MOST_BPP, &point->bpp))
        return BPP;
    point->psnr = HUGE_VAL;
    if (strcasecmp(cells[PSNR], "inf") != 0 &&
        !read_number(cells[PSNR], 0, MOST_DECIBELS, &point->psnr))
        return PSNR;
    row->colour = strcasecmp(cells[CHANNELS], "rgb") == 0;
    return row->colour || !*cells[CHANNELS] || strcasecmp(cells[CHANNELS], "luma") == 0 ? COLUMNS
                                                                                        : CHANNELS;
}

static cx_status add_row(imported *points, const word_list *fields, const size_t *places,
                         size_t number, cx_error *error) {
    const char *cells[COLUMNS];
    bool blank = true;
    for (size_t column = 0; column < COLUMNS; column++) {
        cells[column] = places[column] < fields->count ? fields->items[places[column]] : "";
        blank &= !*cells[column];
    }
    if (blank)
        return CX_OK;
    imported_row row = {0};
    const size_t bad = read_point(cells, &row);
    if (bad < COLUMNS)
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "row %zu: %s cannot be '%.40s'; correct or remove the row", number,
                       NAMES[bad], cells[bad]);
    row.codec = heap_copy(cells[CODEC]);
    row.image = heap_copy(cells[IMAGE]);
    row.point.setting = heap_copy(cells[SETTING]);
    points->rows = heap_append(points->rows, points->count, sizeof row);
    points->rows[points->count++] = row;
    return CX_OK;
}

cx_status imported_parse(const char *text, imported *points, cx_error *error) {
    static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
    *points = (imported){0};
    if (strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        text += strlen(BYTE_ORDER_MARK);
    const char *separator = strpbrk(text, ",;\t");
    reader in = {.at = text, .separator = *(separator ? separator : ",")};
    size_t places[COLUMNS];
    cx_status status = read_header(&in, places, error);
    while (!status && *in.at) {
        word_list fields = read_row(&in);
        status = add_row(points, &fields, places, in.row, error);
        words_free(&fields);
    }
    if (status)
        imported_free(points);
    return status;
}

cx_status imported_load(const char *path, imported *points, cx_error *error) {
    *points = (imported){0};
    cx_bytes file;
    cx_status status = cx_bytes_read(path, MOST_BYTES, &file, error);
    if (status)
        return status;
    if (memchr(file.data, '\0', file.size))
        status = CX_FAIL(error, CX_ERROR_FORMAT, "this is not UTF-8 text; save it as CSV in UTF-8");
    else
        status = imported_parse((const char *)file.data, points, error);
    if (status)
        cx_error_prefix(error, path);
    cx_bytes_free(&file);
    return status;
}

void imported_free(imported *points) {
    for (size_t i = 0; i < points->count; i++) {
        free(points->rows[i].codec);
        free(points->rows[i].image);
        free(points->rows[i].point.setting);
    }
    free(points->rows);
    *points = (imported){0};
}
