#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* bench/time_pywavelets.py times the peer by the same rule. */
enum {
    FEWEST_CALLS = 5
};
static const double SHORTEST_TRIAL = 0.5;

void stop(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

void must(cx_status status, const cx_error *error) {
    if (status)
        stop(error->message);
}

void *zeroed(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory)
        stop("out of memory");
    return memory;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double least_seconds(void (*work)(void *), void *job) {
    double least = 0, spent = 0;
    for (int calls = 0; calls < FEWEST_CALLS || spent < SHORTEST_TRIAL; calls++) {
        const double start = now();
        work(job);
        const double seconds = now() - start;
        least = calls == 0 || seconds < least ? seconds : least;
        spent += seconds;
    }
    return least;
}
