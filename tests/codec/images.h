/* Images for the tests of the codec and of the image writers. */
#ifndef TESTS_CODEC_IMAGES_H
#define TESTS_CODEC_IMAGES_H

#include "tests/support/support.h"

#include <ctxlab/codec.h>

#include <math.h>

typedef enum pattern {
    NOISE,
    RAMP,
    BLACK,
    WHITE,
    CHEQUERS,
    EXTREMES,
    PATTERNS
} pattern;

static inline uint32_t pattern_at(pattern kind, size_t x, size_t y, uint32_t maxval,
                                  test_random *random) {
    switch (kind) {
    case NOISE:
        return random_below(random, maxval + 1);
    case RAMP:
        return (uint32_t)((x * x + 5 * y + random_below(random, 4)) % 256 * maxval / 255);
    case CHEQUERS:
        return (x + y) % 2 ? maxval : 0;
    case EXTREMES:
        return random_below(random, 2) * maxval;
    default:
        return kind == WHITE ? maxval : 0;
    }
}

static inline cx_image patterned(pattern kind, size_t width, size_t height, uint32_t channels,
                                 uint32_t maxval, test_random *random) {
    cx_image image;
    assert_ok(cx_image_alloc(&image, width, height, channels, maxval, NULL));
    for (size_t i = 0; i < width * height * channels; i++)
        image.samples[i] = (uint16_t)pattern_at(kind, i / channels % width + i % channels,
                                                i / channels / width, maxval, random);
    return image;
}

static inline cx_bytes encoded(const cx_image *image, cx_target target, double value,
                               uint32_t effort) {
    cx_encode_settings settings = cx_encode_defaults();
    settings.target = target;
    settings.value = value;
    settings.effort = effort;
    cx_bytes file;
    cx_error error;
    if (cx_image_encode(image, &settings, &file, NULL, &error))
        fail_msg("%s", error.message);
    return file;
}

/* The mean squared error of the colours. The shape and alpha must be exact. */
static inline double error_of(const cx_image *image, const cx_bytes *file) {
    cx_image decoded;
    assert_ok(cx_image_decode(file->data, file->size, NULL, &decoded, NULL));
    assert_true(decoded.width == image->width && decoded.height == image->height);
    assert_true(decoded.channels == image->channels && decoded.maxval == image->maxval);
    double sum = 0, count = 0;
    for (size_t i = 0; i < image->width * image->height * image->channels; i++) {
        assert_true(decoded.samples[i] <= image->maxval);
        if (image->channels % 2 == 0 && (i + 1) % image->channels == 0) {
            assert_int_equal(decoded.samples[i], image->samples[i]);
        } else {
            const double difference = decoded.samples[i] - image->samples[i];
            sum += difference * difference;
            count++;
        }
    }
    cx_image_free(&decoded);
    return sum / count;
}

#endif
