#include "support.h"

#include <ftw.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PATH_ROOM = 4096
};

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance)) {
        print_error("%.12g is not within %g of %.12g\n", actual, tolerance, expected);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("\"%s\" does not contain \"%s\"\n", text, part);
        _fail(file, line);
    }
}

test_random random_start(uint64_t seed) {
    const char *chosen = getenv("CTXLAB_TEST_SEED");
    if (chosen)
        seed = strtoull(chosen, NULL, 10);
    print_message("# seed %" PRIu64 "\n", seed);
    return (test_random){seed};
}

/* The high half of a 64-bit linear congruential generator, with Knuth's MMIX constants. */
static uint32_t random_word(test_random *random) {
    random->state = random->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(random->state >> 32);
}

uint32_t random_below(test_random *random, uint32_t limit) {
    return (uint32_t)(((uint64_t)random_word(random) * limit) >> 32);
}

double random_unit(test_random *random) {
    return (random_word(random) + 0.5) * 0x1p-32;
}

const char *data_path(const char *name) {
    static char path[PATH_ROOM];
    const char *folder = getenv("CTXLAB_DATA");
    (void)snprintf(path, sizeof path, "%s/%s", folder ? folder : "", name);
    if (!folder || access(path, R_OK) != 0) {
        print_message("# needs %s under CTXLAB_DATA\n", name);
        skip();
    }
    return path;
}

static char scratch_folder[PATH_ROOM];

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    static char path[2 * PATH_ROOM];
    if (!scratch_folder[0]) {
        const char *parent = getenv("TMPDIR");
        (void)snprintf(scratch_folder, sizeof scratch_folder, "%s/ctxlab-test-XXXXXX",
                       parent ? parent : "/tmp");
        assert_non_null(mkdtemp(scratch_folder));
        assert_ok(atexit(remove_scratch));
    }
    (void)snprintf(path, sizeof path, "%s/%s", scratch_folder, name);
    return path;
}
