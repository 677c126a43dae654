/* What the cmocka tests share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), __FILE__, __LINE__)
#define assert_ok(status) assert_int_equal((status), 0)
#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)

void check_near(double actual, double expected, double tolerance, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

typedef struct test_random {
    uint64_t state;
} test_random;

/* Prints its seed: CTXLAB_TEST_SEED if that is set, else `seed`. */
test_random random_start(uint64_t seed);
uint32_t random_below(test_random *random, uint32_t limit);
double random_unit(test_random *random);

/* The path of a file under CTXLAB_DATA, valid until the next call. Skips the test without it. */
const char *data_path(const char *name);

/* A path in a folder that is removed when the program ends, valid until the next call. */
const char *scratch_path(const char *name);

#endif
