/* PNG through libpng, into memory. */
#include "core/memory.h"
#include "source/formats.h"

#include <png.h>
#include <string.h>

typedef struct png_output {
    cx_bytes *file;
    size_t capacity;
    int depth;
    uint8_t *row;
} png_output;

/* The image has been checked, so only memory can fail. */
static void give_up(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void on_write(png_structp png, png_bytep data, size_t size) {
    png_output *output = png_get_io_ptr(png);
    cx_bytes *file = output->file;
    uint8_t *grown = cx_grow(file->data, &output->capacity, file->size + size, 1);
    if (!grown)
        png_error(png, "out of memory");
    memcpy(grown + file->size, data, size);
    *file = (cx_bytes){grown, file->size + size};
}

static void on_flush(png_structp png) {
    (void)png;
}

static uint32_t white_at(int depth) {
    return (1U << depth) - 1;
}

/* The least depth whose white is a multiple of the image's, or 0. Only plain grey goes below 8. */
static int exact_depth(const cx_image *image) {
    for (int depth = image->channels == 1 ? 1 : 8; depth <= 16; depth *= 2)
        if (white_at(depth) % image->maxval == 0)
            return depth;
    return 0;
}

static void encode(png_structp png, png_infop info, const cx_image *image, png_output *output) {
    static const int types[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                                PNG_COLOR_TYPE_RGB_ALPHA};
    png_set_write_fn(png, output, on_write, on_flush);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, output->depth,
                 types[image->channels - 1], PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_set_packing(png);
    const uint16_t gain = (uint16_t)(white_at(output->depth) / image->maxval);
    for (size_t y = 0; y < image->height; y++) {
        cx_samples_pack(cx_image_row(image, y), image->width * image->channels, gain,
                        output->depth == 16, output->row);
        png_write_row(png, output->row);
    }
    png_write_end(png, NULL);
}

static bool encode_guarded(png_structp png, png_infop info, const cx_image *image,
                           png_output *output) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    encode(png, info, image, output);
    return true;
}

cx_status cx_png_format(const cx_image *image, cx_bytes *file, cx_error *error) {
    png_output output = {.file = file, .depth = exact_depth(image)};
    if (!output.depth)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "PNG cannot hold a maxval of %u exactly; write a .pnm file", image->maxval);
    output.row = cx_alloc(image->width * image->channels, 2);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, NULL);
    png_infop info = png_create_info_struct(png);
    const bool done = output.row && info && encode_guarded(png, info, image, &output);
    png_destroy_write_struct(&png, &info);
    free(output.row);
    return done ? CX_OK : CX_OUT_OF_MEMORY(error);
}
