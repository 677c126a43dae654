#include "codec/files.h"

#include "train/model.h"

#include <string.h>
#include <sys/stat.h>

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
