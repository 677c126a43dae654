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

#endif
