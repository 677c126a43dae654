#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const kernel_case *const lists[] = {wavelet_kernel_cases, design_kernel_cases,
                                           coder_kernel_cases};

enum {
    MOST_CASES = 128,
    /* Every size below this is tried, since tails are where vector code goes wrong. */
    SMALL_SIZES = 70,
    RANDOM_SIZES = 30,
    TIMING_ROUNDS = 5,
};

static double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

bool kernel_again(kernel_run *run) {
    if (!run->timing)
        return run->calls++ == 0;
    if (run->calls == 0)
        run->started = cpu_seconds();
    /* The clock is slow to read, so it is read ever more rarely. */
    if ((run->calls & (run->calls - 1)) == 0) {
        run->seconds = cpu_seconds() - run->started;
        if (run->seconds > 0.01)
            return false;
    }
    run->calls++;
    return true;
}

/* FNV-1a. */
void kernel_output(kernel_run *run, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++)
        run->digest = (run->digest ^ ((const uint8_t *)data)[i]) * 0x100000001b3U;
}

static kernel_run run_at(const kernel_case *kernel, int level, kernel_run run) {
    run.level = (cx_cpu_level)level;
    run.digest = 0xcbf29ce484222325U;
    cx_cpu_cap(run.level);
    kernel->run(&run);
    cx_cpu_cap(CX_CPU_AVX512);
    return run;
}

static void matches_plain_c(void **state) {
    const kernel_case *kernel = *state;
    if (cx_cpu() == CX_CPU_C)
        skip();
    test_random random = random_start(1);
    for (size_t trial = 0; trial < SMALL_SIZES + RANDOM_SIZES; trial++) {
        const size_t drawn = random_below(&random, (uint32_t)kernel->largest + 1);
        const kernel_run start = {
            .size = trial < SMALL_SIZES && trial <= kernel->largest ? trial : drawn,
            .random = {random.state + 1},
        };
        const kernel_run plain = run_at(kernel, CX_CPU_C, start);
        for (int level = CX_CPU_C + 1; level <= (int)cx_cpu(); level++)
            if (run_at(kernel, level, start).digest != plain.digest)
                fail_msg("%s differs from C at size %zu", cx_cpu_name((cx_cpu_level)level),
                         start.size);
    }
}

static void print_times(const kernel_case *kernel) {
    const kernel_run start = {.size = kernel->largest, .random = {1}, .timing = true};
    double plain = 0;
    for (int level = CX_CPU_C; level <= (int)cx_cpu(); level++) {
        double least = 1e9;
        for (int round = 0; round < TIMING_ROUNDS; round++) {
            const kernel_run run = run_at(kernel, level, start);
            const double each = run.seconds / (double)run.calls;
            least = each < least ? each : least;
        }
        plain = level == CX_CPU_C ? least : plain;
        printf("%s,%s,%zu,%.1f,%.2f\n", kernel->name, cx_cpu_name((cx_cpu_level)level),
               kernel->largest, least * 1e9, plain / least);
    }
}

int main(int argc, char **argv) {
    const bool timing = argc > 1 && strcmp(argv[1], "--time") == 0;
    if (timing)
        printf("kernel,level,size,ns_a_call,times_c\n");
    struct CMUnitTest tests[MOST_CASES];
    size_t count = 0;
    for (size_t list = 0; list < sizeof lists / sizeof lists[0]; list++) {
        for (const kernel_case *kernel = lists[list]; kernel->name; kernel++) {
            if (count == MOST_CASES)
                return EXIT_FAILURE;
            tests[count++] = (struct CMUnitTest){.name = kernel->name,
                                                 .test_func = matches_plain_c,
                                                 .initial_state = (void *)kernel};
            if (timing && (argc < 3 || strstr(kernel->name, argv[2])))
                print_times(kernel);
        }
    }
    return timing ? EXIT_SUCCESS : _cmocka_run_group_tests("kernels", tests, count, NULL, NULL);
}
