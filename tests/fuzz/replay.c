/* A target without libFuzzer, as an ordinary test. Its seeds must be accepted, and the inputs in
 * the folder FINDINGS must do no harm. With SEEDS, the seeds are also written to that folder.
 *
 * Usage: fuzz-TARGET FINDINGS [SEEDS] */
#include "fuzz.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

#define PATH_SIZE 4096
#define MOST_FINDING_BYTES ((size_t)1 << 20)

static FILE *tap;
static const char *seed_folder;
static unsigned cases, failures;

static void report(bool passed, const char *name) {
    failures += !passed;
    fprintf(tap, "%sok %u - %s\n", passed ? "" : "not ", ++cases, name);
    fflush(tap);
}

void add_seed(const void *data, size_t size) {
    report(try_copy(data, size), "a seed is accepted");
    if (!seed_folder)
        return;
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/seed-%u", seed_folder, cases);
    REQUIRE(!cx_file_write(path, data, size, NULL));
}

static void replay(const char *folder, const char *name) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    fprintf(stderr, "trying %s\n", path);
    cx_bytes bytes;
    REQUIRE(!cx_bytes_read(path, MOST_FINDING_BYTES, &bytes, NULL));
    try_copy(bytes.data, bytes.size);
    cx_bytes_free(&bytes);
    report(true, name);
}

/* A target with no findings has no folder. */
static void replay_all(const char *folder) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            replay(folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
}

int main(int argc, char **argv) {
    REQUIRE(argc == 2 || argc == 3);
    seed_folder = argv[2];
    /* Seeds may come from commands, whose tables are no TAP. */
    tap = fdopen(dup(STDOUT_FILENO), "w");
    REQUIRE(tap && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0);
    fuzz_make_seeds();
    replay_all(argv[1]);
    fprintf(tap, "1..%u\n", cases);
    return fclose(tap) != 0 || failures > 0;
}
