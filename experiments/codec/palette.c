#include "codec/palette.h"

#include "cli/heap.h"
#include "codec/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_writable_image(const char *name) {
    static const char *const endings[] = {".png", ".pbm", ".pgm", ".ppm", ".pnm"};
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < COUNT_OF(endings); i++)
        if (strcasecmp(dot, endings[i]) == 0)
            return true;
    return false;
}

exit_status palette_encode(const operands *images, const char *scheme, const char *output) {
    static const char *const schemes[] = {"auto", "bilevel", "questions", "levels", "paper"};
    size_t chosen = 0;
    while (scheme && strcmp(scheme, schemes[chosen]) != 0)
        if (++chosen == COUNT_OF(schemes))
            return fail(EXIT_USAGE, "--scheme takes auto, bilevel, questions, levels or paper");
    cx_error error;
    cx_source_list *list;
    if (cx_source_list_expand((const char *const *)images->words, images->count, &list, &error))
        return fail_with(&error);
    const size_t count = cx_source_list_count(list);
    const char **paths = heap_zeroed(count, sizeof *paths);
    exit_status status = EXIT_OK;
    for (size_t i = 0; i < count && !status; i++) {
        paths[i] = cx_source_list_at(list, i);
        status = check_apart(paths[i], output);
    }
    const cx_palette_settings settings = {.scheme = (cx_palette_scheme)chosen};
    cx_bytes file = {0};
    if (!status && (cx_palette_encode(paths, count, &settings, &file, &error) ||
                    cx_file_write(output, file.data, file.size, &error)))
        status = fail_with(&error);
    cx_bytes_free(&file);
    free(paths);
    cx_source_list_free(list);
    return status;
}

/* Frames wait in a private folder until all have decoded. Renaming them then replaces a symbolic
 * link, and never follows it. */
typedef struct staging {
    const char *input, *folder;
    char *aside, **names;
    size_t count;
} staging;

static exit_status stage_frame(staging *stage, cx_palette_reader *reader) {
    cx_error error;
    cx_image image;
    const char *stored;
    if (cx_palette_next(reader, &image, &stored, &error))
        return fail(EXIT_FAILED, "%s: %s", stage->input, error.message);
    char *name = heap_format("%s%s", stored, is_writable_image(stored) ? "" : ".png");
    stage->names = heap_append(stage->names, stage->count, sizeof *stage->names);
    stage->names[stage->count++] = name;
    char *path = heap_format("%s/%s", stage->aside, name);
    char *target = heap_format("%s/%s", stage->folder, name);
    struct stat facts;
    exit_status status = EXIT_OK;
    if (lstat(path, &facts) == 0)
        status = fail(EXIT_FAILED, "%s: two frames are named %s; rename one and encode again",
                      stage->input, name);
    else if (lstat(target, &facts) == 0 && S_ISDIR(facts.st_mode))
        status = fail(EXIT_FAILED, "%s: is a folder; move it, or give -o another name", target);
    else if (check_apart(stage->input, target))
        status = EXIT_USAGE;
    else if (cx_image_write(&image, path, &error))
        status = fail_with(&error);
    free(path);
    free(target);
    cx_image_free(&image);
    return status;
}

static exit_status unstage(staging *stage, exit_status status) {
    for (size_t i = 0; i < stage->count; i++) {
        char *path = heap_format("%s/%s", stage->aside, stage->names[i]);
        char *target = heap_format("%s/%s", stage->folder, stage->names[i]);
        if (!status && rename(path, target) != 0)
            status = fail(EXIT_FAILED, "%s: cannot write: %s", target, strerror(errno));
        if (status)
            (void)unlink(path);
        free(path);
        free(target);
        free(stage->names[i]);
    }
    (void)rmdir(stage->aside);
    free(stage->names);
    free(stage->aside);
    return status;
}

static exit_status decode_folder(const char *input, cx_palette_reader *reader, const char *folder) {
    const bool is_new = mkdir(folder, 0777) == 0;
    staging stage = {input, folder, .aside = heap_format("%s/.ctxlab-XXXXXX", folder)};
    exit_status status = EXIT_OK;
    if (!*folder || !mkdtemp(stage.aside))
        status = fail(EXIT_FAILED, "%s: cannot write a folder: %s", folder, strerror(errno));
    while (!status && cx_palette_frames_left(reader) > 0)
        status = stage_frame(&stage, reader);
    status = unstage(&stage, status);
    if (status && is_new)
        (void)rmdir(folder);
    return status;
}

static exit_status decode_image(const char *input, cx_palette_reader *reader, const char *output) {
    if (cx_palette_frames_left(reader) > 1)
        return fail(EXIT_USAGE, "%s: holds %zu frames; give -o a folder", input,
                    cx_palette_frames_left(reader));
    cx_error error;
    cx_image image;
    const char *name;
    if (cx_palette_next(reader, &image, &name, &error))
        return fail(EXIT_FAILED, "%s: %s", input, error.message);
    const cx_status status = cx_image_write(&image, output, &error);
    cx_image_free(&image);
    return status ? fail_with(&error) : EXIT_OK;
}

exit_status palette_decode(const char *input, const cx_bytes *file, const char *output) {
    cx_error error;
    cx_palette_reader *reader;
    if (cx_palette_open(file->data, file->size, &reader, &error))
        return fail(EXIT_FAILED, "%s: %s", input, error.message);
    struct stat facts;
    const bool is_image =
        stat(output, &facts) == 0 ? !S_ISDIR(facts.st_mode) : is_writable_image(output);
    const exit_status status = (is_image ? decode_image : decode_folder)(input, reader, output);
    cx_palette_close(reader);
    return status;
}
