/* The files that encode and decode are given. */
#ifndef CODEC_FILES_H
#define CODEC_FILES_H

#include "cli/console.h"

#include <ctxlab/codec.h>

/* The first bytes of a model from `train --codec`. */
#define CODEC_MODEL_MAGIC                                                                          \
    "\x89"                                                                                         \
    "CXW"

/* A NULL path gives a NULL model, which stands for the built-in one. */
exit_status codec_model_read(const char *path, cx_codec_model **loaded);

/* Refuses an output that is the input under any name. `input` may be NULL. */
exit_status check_apart(const char *input, const char *output);

/* Refuses, before any work, a file to write that is a folder or lies in none that can be written.
 */
exit_status check_writable(const char *path);

/* True for a folder that exists, and for a new name that ends in a slash. */
bool is_folder_name(const char *path);

/* True if the name ends as an image that cx_image_write makes. */
bool is_writable_image(const char *name);

/* The same, or as another common kind of image. */
bool is_image_name(const char *name);

#endif
