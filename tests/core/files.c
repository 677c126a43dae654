/* Whole files in and out. */
#include "tests/support/support.h"

#include <ctxlab/core.h>

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static void check_file(const char *path, const char *text) {
    cx_bytes bytes;
    assert_ok(cx_bytes_read(path, strlen(text), &bytes, NULL));
    assert_int_equal(bytes.size, strlen(text));
    assert_string_equal((const char *)bytes.data, text);
    cx_bytes_free(&bytes);
}

static void what_is_written_is_read(void **state) {
    (void)state;
    const char *path = scratch_path("é, \"quoted\"");
    assert_ok(cx_file_write(path, "first", 5, NULL));
    check_file(path, "first");
    cx_bytes bytes;
    assert_int_equal(cx_bytes_read(path, 4, &bytes, NULL), CX_ERROR_LIMIT);
    assert_null(bytes.data);
    assert_ok(cx_file_write(path, NULL, 0, NULL));
    check_file(path, "");
}

static void failures_name_the_file(void **state) {
    (void)state;
    cx_bytes bytes;
    cx_error error;
    assert_int_equal(cx_bytes_read(scratch_path("absent"), 9, &bytes, &error), CX_ERROR_IO);
    assert_contains(error.message, "absent: cannot open");
    assert_int_equal(cx_file_write(scratch_path("absent/a"), "a", 1, &error), CX_ERROR_IO);
    assert_contains(error.message, "absent/a: cannot write");
    assert_int_equal(cx_bytes_read(scratch_path("."), 9, &bytes, NULL), CX_ERROR_IO);
    assert_int_equal(cx_file_write(scratch_path("."), "a", 1, NULL), CX_ERROR_IO);
}

/* A limit on the size of files stands in for a full disk. */
static void a_failed_write_keeps_the_old_file(void **state) {
    (void)state;
    const char *path = scratch_path("kept");
    assert_ok(cx_file_write(path, "old", 3, NULL));
    struct rlimit usual;
    assert_ok(getrlimit(RLIMIT_FSIZE, &usual));
    (void)signal(SIGXFSZ, SIG_IGN);
    assert_ok(setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 4, .rlim_max = usual.rlim_max}));
    const cx_status status = cx_file_write(path, "much longer", 11, NULL);
    assert_ok(setrlimit(RLIMIT_FSIZE, &usual));
    assert_int_equal(status, CX_ERROR_IO);
    check_file(path, "old");
    glob_t leftovers;
    assert_int_equal(glob(scratch_path(".ctxlab-*"), 0, NULL, &leftovers), GLOB_NOMATCH);
    globfree(&leftovers);
}

static void a_link_is_written_through(void **state) {
    (void)state;
    assert_ok(cx_file_write(scratch_path("target"), "old", 3, NULL));
    assert_ok(symlink("target", scratch_path("link")));
    assert_ok(cx_file_write(scratch_path("link"), "new", 3, NULL));
    check_file(scratch_path("target"), "new");
}

/* A pipe has no size to go by, and must not be replaced by a file. */
static void check_pipe(size_t limit, cx_status expected) {
    static const char text[] = "longer than the reader's first buffer";
    int ends[2];
    char path[32];
    assert_ok(pipe(ends));
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    assert_ok(cx_file_write(path, text, sizeof text, NULL));
    assert_ok(close(ends[1]));
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    cx_bytes bytes;
    assert_int_equal(cx_bytes_read(path, limit, &bytes, NULL), expected);
    if (expected == CX_OK)
        assert_string_equal((const char *)bytes.data, text);
    cx_bytes_free(&bytes);
    assert_ok(close(ends[0]));
}

static void pipes_work_within_the_limit(void **state) {
    (void)state;
    check_pipe(100, CX_OK);
    check_pipe(20, CX_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_written_is_read),
        cmocka_unit_test(failures_name_the_file),
        cmocka_unit_test(a_failed_write_keeps_the_old_file),
        cmocka_unit_test(a_link_is_written_through),
        cmocka_unit_test(pipes_work_within_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
