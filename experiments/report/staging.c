#include "report/staging.h"

#include "cli/heap.h"
#include "cli/process.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void give_up(staging *stage, const char *name, int cause) {
    if (stage->status == EXIT_OK)
        stage->status = fail(EXIT_FAILED, "%s%s%s: cannot write: %s; %s", stage->target,
                             *name ? "/" : "", name, strerror(cause),
                             cause == ENOSPC || cause == EDQUOT
                                 ? "free some space, or give --out another folder"
                                 : "give --out another folder");
}

/* Returns 0, or the errno of the last step. */
static int make_folders(const char *target) {
    char *path = heap_copy(target);
    int cause = 0;
    for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, 0777) != 0 && errno != EEXIST && *path)
            cause = cause ? cause : errno;
        *slash = '/';
    }
    free(path);
    if (mkdir(target, 0777) == 0 || errno == EEXIST)
        return 0;
    return cause ? cause : errno;
}

staging staging_begin(const char *target) {
    staging stage = {.target = target};
    if (!*target) {
        stage.status = fail(EXIT_USAGE, "--out is empty; give it the name of a folder");
        return stage;
    }
    const int cause = make_folders(target);
    stage.aside = heap_format("%s/" STAGING_PREFIX "XXXXXX", target);
    if (cause || !mkdtemp(stage.aside)) {
        give_up(&stage, "", cause ? cause : errno);
        free(stage.aside);
        stage.aside = NULL;
    }
    return stage;
}

static const char *add(staging *stage, staged_file file) {
    stage->files = heap_append(stage->files, stage->count, sizeof *stage->files);
    stage->files[stage->count++] = file;
    return file.name;
}

FILE *staging_open(staging *stage, const char *stem, const char *suffix) {
    if (stage->status != EXIT_OK)
        return NULL;
    const char *name = add(stage, (staged_file){heap_format("%s%s", stem, suffix), false, true});
    char *path = heap_format("%s/%s", stage->aside, name);
    FILE *file = fopen(path, "wx");
    if (!file)
        give_up(stage, name, errno);
    free(path);
    return file;
}

void staging_close(staging *stage, FILE *file) {
    const char *name = stage->files[stage->count - 1].name;
    /* Some file systems have no fsync, and say EINVAL. */
    if (fflush(file) != 0 || ferror(file) || (fsync(fileno(file)) != 0 && errno != EINVAL))
        give_up(stage, name, errno);
    if (fclose(file) != 0)
        give_up(stage, name, errno);
}

void staging_picture(staging *stage, const char *stem, const cx_image *picture) {
    if (stage->status != EXIT_OK)
        return;
    const char *name = add(stage, (staged_file){heap_format("%s.png", stem), false, true});
    char *path = heap_format("%s/%s", stage->aside, name);
    cx_error error;
    if (cx_image_write(picture, path, &error))
        stage->status = fail(EXIT_FAILED, "%s", error.message);
    free(path);
}

void staging_retire(staging *stage, const char *stem, const char *suffix, bool replaced) {
    add(stage, (staged_file){heap_format("%s%s", stem, suffix), true, replaced});
}

/* The steps of moving in. Each returns 0 or an errno. */
typedef int move_step(const staged_file *file, const char *from, const char *to);

static int check_place(const staged_file *file, const char *from, const char *to) {
    (void)file;
    (void)from;
    struct stat facts;
    return lstat(to, &facts) == 0 && S_ISDIR(facts.st_mode) ? EISDIR : 0;
}

static int remove_retired(const staged_file *file, const char *from, const char *to) {
    (void)from;
    return file->retired && unlink(to) != 0 && errno != ENOENT ? errno : 0;
}

static int move_in(const staged_file *file, const char *from, const char *to) {
    return file->written && rename(from, to) != 0 ? errno : 0;
}

static void for_each_file(staging *stage, move_step *step) {
    for (size_t i = 0; i < stage->count && stage->status == EXIT_OK; i++) {
        const staged_file *file = &stage->files[i];
        char *from = heap_format("%s/%s", stage->aside, file->name);
        char *to = heap_format("%s/%s", stage->target, file->name);
        const int cause = step(file, from, to);
        if (cause)
            give_up(stage, file->name, cause);
        free(to);
        free(from);
    }
}

exit_status staging_finish(staging *stage) {
    for_each_file(stage, check_place);
    for_each_file(stage, remove_retired);
    for_each_file(stage, move_in);
    if (stage->aside)
        remove_tree(stage->aside);
    for (size_t i = 0; i < stage->count; i++)
        free(stage->files[i].name);
    free(stage->files);
    free(stage->aside);
    return stage->status;
}

void staging_remove_leftovers(const char *target) {
    DIR *listing = opendir(target);
    if (!listing)
        return;
    for (const struct dirent *file; (file = readdir(listing));) {
        char *path = heap_format("%s/%s", target, file->d_name);
        if (fnmatch(STAGING_PREFIX "??????", file->d_name, 0) == 0)
            remove_tree(path);
        free(path);
    }
    closedir(listing);
}
