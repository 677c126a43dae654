/* Replaces each folder among the sources by its images. */
#include "core/memory.h"
#include "source/formats.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

struct cx_source_list {
    char **names;
    size_t count, capacity;
};

/* Takes `name`, which is NULL if its allocation failed. */
static cx_status append(cx_source_list *list, char *name, cx_error *error) {
    char **names =
        name ? cx_grow(list->names, &list->capacity, list->count + 1, sizeof *names) : NULL;
    if (!names) {
        free(name);
        return CX_OUT_OF_MEMORY(error);
    }
    list->names = names;
    names[list->count++] = name;
    return CX_OK;
}

/* Runs of digits compare by value, and all else by byte, in any locale. */
static int compare_naturally(const char *a, const char *b) {
    static const char digits[] = "0123456789";
    while (*a && *b) {
        size_t length = 1;
        if (strchr(digits, *a) && strchr(digits, *b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            length = strspn(a, digits);
            if (length != strspn(b, digits))
                return length < strspn(b, digits) ? -1 : 1;
        }
        const int order = memcmp(a, b, length);
        if (order)
            return order;
        a += length;
        b += length;
    }
    return (*a != 0) - (*b != 0);
}

static int compare_names(const void *left, const void *right) {
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    const int order = compare_naturally(a, b);
    return order ? order : strcmp(a, b);
}

static bool has_image_extension(const char *path) {
    static const char *const extensions[] = {".png", ".pbm",  ".pgm", ".ppm", ".pnm",
                                             ".tif", ".tiff", ".jpg", ".jpeg"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < CX_COUNT_OF(extensions); i++)
        if (strcasecmp(dot, extensions[i]) == 0)
            return true;
    return false;
}

/* A file that is named as an image is kept whatever it holds, so its damage gets reported. */
static bool is_image(const char *path) {
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return false;
    if (has_image_extension(path))
        return true;
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    uint8_t start[CX_SIGNATURE_SIZE];
    const size_t size = fread(start, 1, sizeof start, file);
    (void)fclose(file);
    return cx_image_has_signature(start, size);
}

static cx_status append_entry(cx_source_list *list, const char *folder, const char *name,
                              cx_error *error) {
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = cx_alloc(size, 1);
    if (!path)
        return CX_OUT_OF_MEMORY(error);
    (void)snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                   name);
    if (is_image(path))
        return append(list, path, error);
    free(path);
    return CX_OK;
}

static cx_status append_folder(cx_source_list *list, const char *folder, cx_error *error) {
    struct dirent **entries;
    const int count = scandir(folder, &entries, NULL, NULL);
    if (count < 0)
        return CX_FAIL(error, CX_ERROR_IO, "cannot read the folder: %s", strerror(errno));
    const size_t first = list->count;
    cx_status status = CX_OK;
    for (int i = 0; i < count; i++) {
        if (!status && entries[i]->d_name[0] != '.')
            status = append_entry(list, folder, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    if (status)
        return status;
    if (list->count == first)
        return CX_FAIL(error, CX_ERROR_IO,
                       "the folder holds no PNG, PNM, TIFF or JPEG image; name one that does "
                       "(subfolders are not searched)");
    qsort(list->names + first, list->count - first, sizeof *list->names, compare_names);
    return CX_OK;
}

static bool is_folder(const char *source) {
    struct stat facts;
    return !cx_source_is_builtin(source) && stat(source, &facts) == 0 && S_ISDIR(facts.st_mode);
}

cx_status cx_source_list_expand(const char *const *sources, size_t count, cx_source_list **list,
                                cx_error *error) {
    *list = cx_alloc_zeroed(1, sizeof **list);
    if (!*list)
        return CX_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        const cx_status status = is_folder(sources[i]) ? append_folder(*list, sources[i], error)
                                                       : append(*list, strdup(sources[i]), error);
        if (status) {
            cx_error_prefix(error, sources[i]);
            cx_source_list_free(*list);
            *list = NULL;
            return status;
        }
    }
    return CX_OK;
}

size_t cx_source_list_count(const cx_source_list *list) {
    return list->count;
}

const char *cx_source_list_at(const cx_source_list *list, size_t index) {
    return index < list->count ? list->names[index] : NULL;
}

void cx_source_list_free(cx_source_list *list) {
    if (!list)
        return;
    for (size_t i = 0; i < list->count; i++)
        free(list->names[i]);
    free(list->names);
    free(list);
}
