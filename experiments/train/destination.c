#include "train/destination.h"

#include "codec/files.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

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
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && holds_other_data(path, magic))
        return fail(EXIT_FAILED,
                    "%s: exists and is not a model for %s; remove it, or choose another name", path,
                    user);
    return check_writable(path);
}
