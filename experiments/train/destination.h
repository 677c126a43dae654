#ifndef TRAIN_DESTINATION_H
#define TRAIN_DESTINATION_H

#include "cli/console.h"

/* Finds before a long run what would lose it at its end. Only a model of the same kind, which
 * starts with `magic`, may be replaced. `user` is what such a model is for. */
exit_status check_destination(const char *path, const char *magic, const char *user);

#endif
