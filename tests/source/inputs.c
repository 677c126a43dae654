/* Images that arrive through a pipe, and PNGs whose transparency is a tRNS chunk. */
#include "tests/support/support.h"

#include <ctxlab/source.h>

#include <png.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* Two pixels, of which the second is transparent. */
static void write_keyed_png(const char *path, int type, const uint8_t *row) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 2, 1, 8, type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{10, 10, 10}, {90, 90, 90}}, 2);
        png_set_tRNS(png, info, (png_byte[]){UINT8_MAX, 0}, 2, NULL);
    } else {
        png_set_tRNS(png, info, NULL, 0,
                     &(png_color_16){.red = 90, .green = 90, .blue = 90, .gray = 90});
    }
    png_write_info(png, info);
    png_write_row(png, row);
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    assert_ok(fclose(file));
}

static void check_keyed(int type, const uint8_t *row) {
    const char *path = scratch_path("keyed.png");
    write_keyed_png(path, type, row);
    cx_image image;
    assert_ok(cx_image_load(path, 0, &image, NULL));
    assert_int_equal(image.channels % 2, 0);
    assert_int_equal(image.samples[image.channels - 1], UINT8_MAX);
    assert_int_equal(image.samples[2 * image.channels - 1], 0);
    cx_image_free(&image);
    cx_plane grey;
    cx_source_info info;
    assert_ok(cx_source_load(path, 0, &grey, &info, NULL));
    assert_true(info.ignored_alpha);
    assert_near(grey.data[0], 10, 0);
    assert_near(grey.data[1], 90, 0);
    cx_plane_free(&grey);
}

static void trns_becomes_alpha(void **state) {
    (void)state;
    check_keyed(PNG_COLOR_TYPE_GRAY, (uint8_t[]){10, 90});
    check_keyed(PNG_COLOR_TYPE_RGB, (uint8_t[]){10, 10, 10, 90, 90, 90});
    check_keyed(PNG_COLOR_TYPE_PALETTE, (uint8_t[]){0, 1});
}

/* More pixels than a pipe holds, so they come in several reads. */
#define SIDE ((size_t)512)
#define PERIOD 251U

static void send_pgm(int end) {
    FILE *file = fdopen(end, "wb");
    if (!file)
        _exit(1);
    (void)fprintf(file, "P5 %zu %zu 255\n", SIDE, SIDE);
    for (size_t i = 0; i < SIDE * SIDE; i++)
        (void)fputc((int)(i % PERIOD), file);
    _exit(fclose(file) != 0);
}

static void a_pipe_is_listed_and_read_whole(void **state) {
    (void)state;
    int ends[2];
    assert_ok(pipe(ends));
    const pid_t writer = fork();
    assert_true(writer >= 0);
    assert_ok(close(ends[writer ? 1 : 0]));
    if (writer == 0)
        send_pgm(ends[1]);
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    cx_source_list *list;
    assert_ok(cx_source_list_expand((const char *[]){path}, 1, &list, NULL));
    assert_int_equal(cx_source_list_count(list), 1);
    cx_image image;
    assert_ok(cx_image_load(cx_source_list_at(list, 0), 0, &image, NULL));
    assert_int_equal(image.width * image.height, SIDE * SIDE);
    for (size_t i = 0; i < SIDE * SIDE; i++)
        assert_int_equal(image.samples[i], i % PERIOD);
    cx_image_free(&image);
    cx_source_list_free(list);
    assert_ok(close(ends[0]));
    assert_int_equal(waitpid(writer, NULL, 0), writer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trns_becomes_alpha),
        cmocka_unit_test(a_pipe_is_listed_and_read_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
