/* .cxl files of the wavelet kind. */
#include "tests/fuzz/fuzz.h"

#include "codec/bands/model_api.h"
#include "codec/wavelet/header.h"

/* A few bytes may rightly stand for a huge flat picture, which would only slow the search. */
#define MOST_PIXELS 4096U

static bool decode(const uint8_t *data, size_t size) {
    cx_image image;
    cx_error error = {0};
    if (!accepted(cx_image_decode(data, size, NULL, &image, &error), &error))
        return false;
    check_image(&image);
    cx_image_free(&image);
    return true;
}

/* Naming the newest model keeps a corpus and its findings useful when the model changes. */
static bool decode_with_newest(cx_wavelet_header header, cx_body stream) {
    static uint32_t identity;
    if (!identity) {
        cx_codec_model *model;
        REQUIRE(!cx_codec_model_newest(&model, NULL));
        identity = cx_codec_model_identity(model);
        cx_codec_model_free(model);
    }
    header.model = identity;
    cx_bytes file;
    REQUIRE(!cx_wavelet_file_write(&header, &(cx_bytes){(uint8_t *)stream.next, stream.left}, &file,
                                   NULL));
    const bool is_decoded = decode(file.data, file.size);
    cx_bytes_free(&file);
    return is_decoded;
}

bool fuzz_try(uint8_t *data, size_t size) {
    uint32_t kind;
    cx_body body;
    cx_wavelet_header header;
    mend_crc(data, size);
    if (cx_container_open(data, size, &kind, &body, NULL) || kind != CX_KIND_WAVELET ||
        cx_wavelet_header_read(&body, &header, NULL))
        return decode(data, size);
    return (uint64_t)header.width * header.height <= MOST_PIXELS &&
           decode_with_newest(header, body);
}

static void add_encoded(const cx_image *picture, cx_target target, uint32_t effort) {
    cx_encode_settings settings = cx_encode_defaults();
    settings.target = target;
    settings.value = picture->maxval / 16.0;
    settings.effort = effort;
    cx_bytes file;
    REQUIRE(!cx_image_encode(picture, &settings, &file, NULL, NULL));
    add_seed(file.data, file.size);
    cx_bytes_free(&file);
}

void fuzz_make_seeds(void) {
    static const uint32_t maxvals[] = {255, 65535, 1000};
    for (uint32_t effort = 0; effort <= CX_MAX_EFFORT; effort++) {
        cx_image picture =
            small_picture(19 - 4 * effort, 9 + effort, 1 + effort % 4, maxvals[effort % 3]);
        add_encoded(&picture, CX_TARGET_STEP, effort);
        add_encoded(&picture, CX_TARGET_LOSSLESS, effort);
        cx_image_free(&picture);
    }
}
