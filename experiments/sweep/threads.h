/* --threads, for any command that has parallel loops. */
#ifndef SWEEP_THREADS_H
#define SWEEP_THREADS_H

#include "cli/options.h"

option threads_option(uint32_t *threads);

/* 0 keeps OpenMP's own choice. */
void threads_use(uint32_t threads);

/* The threads of the innermost parallel region. */
uint32_t threads_in_team(void);

#endif
