#include "fuzz.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#define CRC_SIZE 4U

bool try_copy(const uint8_t *data, size_t size) {
    uint8_t *copy = malloc(size ? size : 1);
    REQUIRE(copy);
    if (size)
        memcpy(copy, data, size);
    const bool is_accepted = fuzz_try(copy, size);
    free(copy);
    return is_accepted;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    try_copy(data, size);
    return 0;
}

void add_text_seed(const char *text) {
    add_seed(text, strlen(text));
}

void broken(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: false: %s\n", file, line, condition);
    abort();
}

bool accepted(cx_status status, const cx_error *error) {
    REQUIRE(status == CX_OK || error->message[0]);
    return status == CX_OK;
}

void mend_crc(uint8_t *data, size_t size) {
    if (size < CRC_SIZE)
        return;
    const uLong crc = crc32_z(0, data, size - CRC_SIZE);
    for (size_t i = 0; i < CRC_SIZE; i++)
        data[size - CRC_SIZE + i] = (uint8_t)(crc >> (8 * i));
}

void check_image(const cx_image *image) {
    REQUIRE(image->width && image->height && image->channels >= 1 && image->channels <= 4);
    REQUIRE(image->maxval >= 1 && image->maxval <= UINT16_MAX);
    for (size_t i = 0; i < image->width * image->height * image->channels; i++)
        REQUIRE(image->samples[i] <= image->maxval);
}

cx_image small_picture(size_t width, size_t height, uint32_t channels, uint32_t maxval) {
    cx_image leaves, picture;
    REQUIRE(!cx_image_load("leaves:size=48", 1, &leaves, NULL));
    REQUIRE(width + channels <= leaves.width && height <= leaves.height);
    REQUIRE(!cx_image_alloc(&picture, width, height, channels, maxval, NULL));
    uint16_t *sample = picture.samples;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            for (size_t c = 0; c < channels; c++)
                *sample++ =
                    (uint16_t)(leaves.samples[(y * leaves.width + x + c) * leaves.channels] *
                               maxval / leaves.maxval);
    cx_image_free(&leaves);
    return picture;
}
