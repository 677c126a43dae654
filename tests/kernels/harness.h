/* One harness for every tuned kernel: it checks each CPU level against plain C on random sizes,
 * and with --time it times them. */
#ifndef TESTS_KERNELS_HARNESS_H
#define TESTS_KERNELS_HARNESS_H

#include "../support/support.h"

#include <ctxlab/core.h>

typedef struct kernel_run {
    cx_cpu_level level; /* cx_cpu() returns it too */
    size_t size;        /* 0 to the case's `largest` */
    test_random random; /* the same at every level */
    /* The harness's own. */
    uint64_t digest;
    bool timing;
    size_t calls;
    double started, seconds;
} kernel_run;

/* Call the kernel in `while (kernel_again(run))`: once when checking, often when timing. */
bool kernel_again(kernel_run *run);

/* Every byte given here must be the same at every level. */
void kernel_output(kernel_run *run, const void *data, size_t size);

typedef struct kernel_case {
    const char *name; /* NULL ends a list */
    void (*run)(kernel_run *run);
    size_t largest; /* and the size that is timed */
} kernel_case;

extern const kernel_case wavelet_kernel_cases[];
extern const kernel_case design_kernel_cases[];
extern const kernel_case coder_kernel_cases[];

#endif
