/* Errors, limits, allocation and the CPU level. */
#include "core/memory.h"
#include "core/plane.h"
#include "tests/support/support.h"

#include <string.h>

static void an_error_is_one_line(void **state) {
    (void)state;
    cx_error error;
    assert_int_equal(CX_FAIL(&error, CX_ERROR_FORMAT, "bad\t%d", 7), CX_ERROR_FORMAT);
    cx_error_prefix(&error, "é\n100%s");
    assert_string_equal(error.message, "é?100%s: bad?7");
    assert_int_equal(error.status, CX_ERROR_FORMAT);
    cx_error_set(NULL, CX_ERROR_IO, "unheard");
    cx_error_prefix(NULL, "unheard");
}

static void a_long_path_leaves_room_for_the_cause(void **state) {
    (void)state;
    char path[3000] = "";
    memset(path, 'x', sizeof path - 1);
    cx_error error;
    cx_error_set(&error, CX_ERROR_IO, "the cause");
    cx_error_prefix(&error, path);
    assert_contains(error.message, "x: the cause");
}

static void sizes_are_checked_before_allocating(void **state) {
    (void)state;
    assert_ok(cx_check_size(16384, 16384, NULL));
    assert_int_equal(cx_check_size(16385, 16384, NULL), CX_ERROR_LIMIT);
    cx_plane plane;
    assert_int_equal(cx_plane_alloc(&plane, 5, 0, NULL), CX_ERROR_FORMAT);
    assert_int_equal(cx_plane_alloc(&plane, SIZE_MAX / 2 + 2, 2, NULL), CX_ERROR_LIMIT);
    assert_null(plane.data);
    cx_symbols symbols;
    assert_int_equal(cx_symbols_alloc(&symbols, 1, 1, 0, NULL), CX_ERROR_LIMIT);
    assert_int_equal(cx_symbols_alloc(&symbols, 1, 1, CX_MAX_ALPHABET + 1, NULL), CX_ERROR_LIMIT);
    assert_ok(cx_symbols_alloc(&symbols, 1, 1, CX_MAX_ALPHABET, NULL));
    assert_int_equal((uintptr_t)symbols.data % CX_ALIGNMENT, 0);
    cx_symbols_free(&symbols);
    assert_null(symbols.data);
    cx_symbols_free(&symbols);
}

static void products_that_overflow_are_refused(void **state) {
    (void)state;
    const size_t count = SIZE_MAX / 4 + 2;
    size_t capacity = 0;
    assert_null(cx_alloc(count, 4));
    assert_null(cx_alloc_zeroed(count, 4));
    assert_null(cx_alloc_aligned(count, 4));
    assert_null(cx_grow(NULL, &capacity, count, 4));
    assert_int_equal(capacity, 0);
}

static void the_cap_lowers_the_cpu_level_and_never_raises_it(void **state) {
    (void)state;
    const cx_cpu_level best = cx_cpu();
    const char *const names[] = {"c", "avx2", "avx512"};
    for (cx_cpu_level cap = CX_CPU_C; cap <= CX_CPU_AVX512; cap++) {
        cx_cpu_cap(cap);
        assert_int_equal(cx_cpu(), cap < best ? cap : best);
        assert_string_equal(cx_cpu_name(cap), names[cap]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_is_one_line),
        cmocka_unit_test(a_long_path_leaves_room_for_the_cause),
        cmocka_unit_test(sizes_are_checked_before_allocating),
        cmocka_unit_test(products_that_overflow_are_refused),
        cmocka_unit_test(the_cap_lowers_the_cpu_level_and_never_raises_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
