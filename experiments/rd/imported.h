/* Points that were measured elsewhere, from a CSV file. */
#ifndef RD_IMPORTED_H
#define RD_IMPORTED_H

#include "cli/words.h"
#include "rd/curve.h"

#define LOSSLESS_SETTING "lossless"

typedef struct imported_row {
    char *codec, *image;
    rd_point point;
    bool colour;
} imported_row;

typedef struct imported {
    imported_row *rows;
    size_t count;
} imported;

/* Needs the columns codec, image, setting, bytes, bpp and psnr_db, in any order. Rows are luma
 * unless a column `channels` says "rgb". */
cx_status imported_parse(const char *text, imported *points, cx_error *error);
cx_status imported_load(const char *path, imported *points, cx_error *error);
void imported_free(imported *points);

#endif
