#include "codec/files.h"

#include "cli/heap.h"
#include "train/model.h"

#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

exit_status codec_model_read(const char *path, cx_codec_model **loaded) {
    *loaded = NULL;
    if (!path)
        return EXIT_OK;
    cx_error error;
    cx_bytes file;
    if (cx_bytes_read(path, MODEL_MAX_BYTES, &file, &error))
        return fail_with(&error);
    exit_status status = EXIT_OK;
    if (file.size >= MODEL_MAGIC_SIZE && memcmp(file.data, MODEL_MAGIC, MODEL_MAGIC_SIZE) == 0)
        status = fail(
            EXIT_FAILED,
            "%s: this model is for sweep; make one for the codec with ctxlab train --codec", path);
    else if (cx_codec_model_load(file.data, file.size, loaded, &error))
        status = fail(EXIT_FAILED, "%s: %s", path, error.message);
    cx_bytes_free(&file);
    return status;
}

exit_status check_apart(const char *input, const char *output) {
    struct stat from, to;
    if (input && stat(input, &from) == 0 && stat(output, &to) == 0 && S_ISREG(to.st_mode) &&
        from.st_dev == to.st_dev && from.st_ino == to.st_ino)
        return fail(EXIT_USAGE, "%s: is also an input; give -o another name", output);
    return EXIT_OK;
}

static bool ends_in_one_of(const char *name, const char *const *endings, size_t count) {
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < count; i++)
        if (strcasecmp(dot, endings[i]) == 0)
            return true;
    return false;
}

bool is_writable_image(const char *name) {
    static const char *const endings[] = {".png", ".pbm", ".pgm", ".ppm", ".pnm"};
    return ends_in_one_of(name, endings, COUNT_OF(endings));
}

bool is_image_name(const char *name) {
    static const char *const endings[] = {".tif", ".tiff", ".jpg", ".jpeg",
                                          ".gif", ".bmp",  ".webp"};
    return is_writable_image(name) || ends_in_one_of(name, endings, COUNT_OF(endings));
}

bool is_folder_name(const char *path) {
    struct stat facts;
    if (stat(path, &facts) == 0)
        return S_ISDIR(facts.st_mode);
    return *path && path[strlen(path) - 1] == '/';
}

exit_status check_writable(const char *path) {
    if (is_folder_name(path))
        return fail(EXIT_FAILED, "%s: is a folder; give -o the name of a file", path);
    struct stat facts;
    if (lstat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return EXIT_OK; /* a device, a pipe or a link, whose own folder does not matter */
    char *copy = heap_copy(path);
    const int cause = access(dirname(copy), W_OK | X_OK) == 0 ? 0 : errno;
    free(copy);
    if (cause)
        return fail(EXIT_FAILED, "%s: cannot write there (%s); choose another folder", path,
                    strerror(cause));
    return EXIT_OK;
}
