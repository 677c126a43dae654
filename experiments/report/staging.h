/* Files written aside, in a hidden folder inside their target, and renamed in together. The first
 * failure prints its error and sticks: later calls do nothing. */
#ifndef REPORT_STAGING_H
#define REPORT_STAGING_H

#include "cli/console.h"

#include <ctxlab/source.h>

#include <stdio.h>

/* A hidden folder has this name and six more characters. */
#define STAGING_PREFIX ".ctxlab-"

typedef struct staged_file {
    char *name;
    bool retired; /* the old file is removed first */
    bool written; /* a new file lies aside */
} staged_file;

typedef struct staging {
    const char *target;
    char *aside;
    staged_file *files;
    size_t count;
    exit_status status;
} staging;

/* Makes the target, with its parents. */
staging staging_begin(const char *target);

/* Opens the next file, or returns NULL. Close it before staging another. */
FILE *staging_open(staging *stage, const char *stem, const char *suffix);
void staging_close(staging *stage, FILE *file);

/* STEM.png. */
void staging_picture(staging *stage, const char *stem, const cx_image *picture);

/* Removes the target's file of this name before any new file moves in. If `replaced`, another
 * program has put its successor aside. */
void staging_retire(staging *stage, const char *stem, const char *suffix, bool replaced);

/* Moves the files in, in order, unless something failed. Always clears up. */
exit_status staging_finish(staging *stage);

/* Removes every hidden folder in `target`, such as a killed run leaves. */
void staging_remove_leftovers(const char *target);

#endif
