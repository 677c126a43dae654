/* Tells image files apart by their first bytes. */
#include "source/formats.h"

#include "core/memory.h"

#include <string.h>

typedef struct image_format {
    const char *signature;
    size_t length;
    cx_status (*parse)(const uint8_t *data, size_t size, cx_image *image, cx_error *error);
} image_format;

static const image_format formats[] = {
    {"\x89PNG", 4, cx_png_parse}, {"\xff\xd8\xff", 3, cx_jpeg_parse}, {"II*\0", 4, cx_tiff_parse},
    {"MM\0*", 4, cx_tiff_parse},  {"II+\0", 4, cx_tiff_parse}, /* BigTIFF */
    {"MM\0+", 4, cx_tiff_parse},
};

static const image_format pnm_format = {"P", 1, cx_pnm_parse};

/* The third byte keeps text such as "P1000 results" from passing for an image. */
static bool is_pnm(const uint8_t *data, size_t size) {
    return size >= 3 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6' &&
           (data[2] <= ' ' || data[2] == '#');
}

static const image_format *find_format(const uint8_t *data, size_t size) {
    for (size_t i = 0; i < CX_COUNT_OF(formats); i++)
        if (size >= formats[i].length && memcmp(data, formats[i].signature, formats[i].length) == 0)
            return &formats[i];
    return is_pnm(data, size) ? &pnm_format : NULL;
}

bool cx_image_has_signature(const uint8_t *data, size_t size) {
    return find_format(data, size) != NULL;
}

cx_status cx_image_parse(const uint8_t *data, size_t size, cx_image *image, cx_error *error) {
    *image = (cx_image){0};
    if (size == 0)
        return CX_FAIL(error, CX_ERROR_FORMAT, "the file is empty; get a fresh copy");
    const image_format *format = find_format(data, size);
    if (!format)
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "not a PNG, PBM, PGM, PPM, TIFF or JPEG image; convert it to one of these");
    const cx_status status = format->parse(data, size, image, error);
    if (status)
        cx_image_free(image);
    return status;
}
