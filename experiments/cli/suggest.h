/* "Did you mean ...?" for a mistyped name. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

/* Start from {.typed = word}, offer each valid name, and put `hint` in the error. */
typedef struct suggestion {
    const char *typed;
    size_t distance;
    char hint[96]; /* " (did you mean 'NAME'?)", or empty while no name is near */
} suggestion;

/* Keeps the nearest name; of equally near ones, the first. Dashes before a name are shown in the
 * hint, and left out of the comparison. */
void suggestion_offer(suggestion *best, const char *name);

#endif
