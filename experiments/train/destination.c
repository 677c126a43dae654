#include "train/destination.h"

#include "cli/heap.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* `train -o *.png` would otherwise replace the first picture. */
static bool holds_other_data(const char *path, const char *magic) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char start[16]; /* longer than any magic */
    const size_t size = fread(start, 1, strlen(magic), file);
    (void)fclose(file);
    return memcmp(start, magic, size) != 0;
}

exit_status check_destination(const char *path, const char *magic, const char *user) {
    struct stat facts;
    const bool exists = stat(path, &facts) == 0;
    if (exists && S_ISDIR(facts.st_mode))
        return fail(EXIT_FAILED, "%s: is a folder; give -o the name of a file", path);
    if (exists && !S_ISREG(facts.st_mode))
        return EXIT_OK;
    if (exists && holds_other_data(path, magic))
        return fail(EXIT_FAILED,
                    "%s: exists and is not a model for %s; remove it, or choose another name", path,
                    user);
    char *copy = heap_copy(path);
    const int cause = access(dirname(copy), W_OK | X_OK) == 0 ? 0 : errno;
    free(copy);
    if (cause)
        return fail(EXIT_FAILED, "%s: cannot write there (%s); choose another folder", path,
                    strerror(cause));
    return EXIT_OK;
}
