/* Raw PGM and PPM, which hold any maxval. */
#include "core/memory.h"
#include "source/formats.h"

#include <stdio.h>
#include <string.h>

/* Works from the end, so no grey sample is overwritten before it is read. */
static void repeat_grey(uint8_t *raster, size_t pixels, size_t sample_size) {
    for (size_t i = 3 * pixels; i-- > 0;)
        memmove(raster + i * sample_size, raster + i / 3 * sample_size, sample_size);
}

cx_status cx_pnm_format(const cx_image *image, uint32_t channels, cx_bytes *file, cx_error *error) {
    char header[64];
    const size_t header_size =
        (size_t)snprintf(header, sizeof header, "P%c\n%zu %zu\n%u\n", channels == 1 ? '5' : '6',
                         image->width, image->height, image->maxval);
    const bool is_wide = image->maxval > UINT8_MAX;
    const size_t pixels = image->width * image->height, sample_size = is_wide ? 2 : 1;
    file->size = header_size + pixels * channels * sample_size;
    file->data = cx_alloc(file->size, 1);
    if (!file->data)
        return CX_OUT_OF_MEMORY(error);
    memcpy(file->data, header, header_size);
    cx_samples_pack(image->samples, pixels * image->channels, 1, is_wide, file->data + header_size);
    if (channels > image->channels)
        repeat_grey(file->data + header_size, pixels, sample_size);
    return CX_OK;
}

cx_status cx_pbm_format(const cx_image *image, cx_bytes *file, cx_error *error) {
    char header[64];
    const size_t start =
        (size_t)snprintf(header, sizeof header, "P4\n%zu %zu\n", image->width, image->height);
    const size_t stride = (image->width + 7) / 8;
    file->size = start + stride * image->height;
    file->data = cx_alloc_zeroed(file->size, 1);
    if (!file->data)
        return CX_OUT_OF_MEMORY(error);
    memcpy(file->data, header, start);
    for (size_t y = 0; y < image->height; y++) {
        const uint16_t *row = cx_image_row(image, y);
        for (size_t x = 0; x < image->width; x++) {
            if (image->channels > 1 || (row[x] && row[x] != image->maxval))
                return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                               "PBM holds only black and white; write a .png file");
            file->data[start + y * stride + x / 8] |= (uint8_t)(row[x] ? 0 : 0x80 >> x % 8);
        }
    }
    return CX_OK;
}
