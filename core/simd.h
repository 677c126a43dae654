/* Vector kernels are compiled by attribute and chosen by cx_cpu(), so one build runs anywhere.
 * Guard them with `#if CX_HAVE_X86`. Neither level allows fused multiply-add to be used, as it
 * rounds differently from the plain C that defines each kernel. */
#ifndef CX_CORE_SIMD_H
#define CX_CORE_SIMD_H

#if defined(__x86_64__) && defined(__GNUC__)
#define CX_HAVE_X86 1
#define CX_TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#define CX_TARGET_AVX512                                                                           \
    __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt,avx512f,avx512bw,avx512dq,avx512vl")))
#else
#define CX_HAVE_X86 0
#endif

/* For a body that is written once and compiled into each level's function. */
#define CX_ALWAYS_INLINE inline __attribute__((always_inline))

#endif
