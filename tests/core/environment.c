/* CTXLAB_CPU is read once, so its test needs a process to itself. */
#include "tests/support/support.h"

#include <ctxlab/core.h>

#include <stdlib.h>

static void the_environment_caps_the_cpu_level(void **state) {
    (void)state;
    assert_ok(setenv("CTXLAB_CPU", "c", 1));
    cx_cpu_cap(CX_CPU_AVX512);
    assert_int_equal(cx_cpu(), CX_CPU_C);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_environment_caps_the_cpu_level)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
