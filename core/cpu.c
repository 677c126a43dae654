#include <ctxlab/core.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    NOT_DETECTED = -1
};

/* The library's only mutable globals. */
static atomic_int detected_level = NOT_DETECTED;
static atomic_int level_cap = CX_CPU_AVX512;

static cx_cpu_level processor_level(void) {
#if defined(__x86_64__) && defined(__GNUC__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2"))
        return CX_CPU_C;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return CX_CPU_AVX512;
    return CX_CPU_AVX2;
#else
    return CX_CPU_C;
#endif
}

static int detect(void) {
    const int best = (int)processor_level();
    const char *wanted = getenv("CTXLAB_CPU");
    for (int level = CX_CPU_C; wanted && level < best; level++)
        if (strcmp(wanted, cx_cpu_name((cx_cpu_level)level)) == 0)
            return level;
    return best;
}

cx_cpu_level cx_cpu(void) {
    int level = atomic_load(&detected_level);
    if (level == NOT_DETECTED) {
        level = detect();
        atomic_store(&detected_level, level);
    }
    const int cap = atomic_load(&level_cap);
    return (cx_cpu_level)(level < cap ? level : cap);
}

void cx_cpu_cap(cx_cpu_level level) {
    atomic_store(&level_cap, (int)level);
}

const char *cx_cpu_name(cx_cpu_level level) {
    switch (level) {
    case CX_CPU_AVX2:
        return "avx2";
    case CX_CPU_AVX512:
        return "avx512";
    default:
        return "c";
    }
}
