/* Crafted files whose names would lead outside the folder. */
#include "codec/container.h"
#include "codec/palette/header.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static cx_status decode_named(cx_frame_label label) {
    cx_palette_header header = {.width = 1,
                                .height = 1,
                                .frames = 1,
                                .maxval = 1,
                                .colours = 1,
                                .scheme = CX_SCHEME_BILEVEL};
    cx_encoder encoder;
    cx_encoder_start(&encoder);
    const cx_channel io = {.encoder = &encoder};
    assert_true(cx_palette_header_code(io, &header));
    (void)cx_frame_label_code(io, &(cx_frame_label){0}, &label);
    cx_bytes stream, file;
    assert_false(cx_encoder_finish(&encoder, &stream, NULL));
    assert_false(cx_container_wrap(CX_KIND_PALETTE, &(cx_bytes){0}, &stream, &file, NULL));
    cx_palette_reader *reader;
    assert_false(cx_palette_open(file.data, file.size, &reader, NULL));
    cx_image image;
    const char *name;
    const cx_status status = cx_palette_next(reader, &image, &name, NULL);
    cx_image_free(&image);
    cx_palette_close(reader);
    cx_bytes_free(&stream);
    cx_bytes_free(&file);
    return status;
}

static void only_plain_names_decode(void **state) {
    (void)state;
    static const cx_frame_label bad[] = {{1, ""}, {1, "."}, {1, ".."}, {1, "../a.png"}, {1, "/a"}};
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++)
        assert_int_equal(decode_named(bad[i]), CX_ERROR_FORMAT);
    assert_int_equal(decode_named((cx_frame_label){1, "a..png"}), CX_OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(only_plain_names_decode)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
