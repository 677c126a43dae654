#include "sweep/threads.h"

#ifdef _OPENMP
#include <omp.h>
#endif

option threads_option(uint32_t *threads) {
    return (option){.name = "threads",
                    .kind = OPTION_INTEGER,
                    .target = threads,
                    .value_name = "N",
                    .help = "threads; the results do not depend on it (one a core)",
                    .least = 1,
                    .most = 1024};
}

void threads_use(uint32_t threads) {
#ifdef _OPENMP
    if (threads > 0)
        omp_set_num_threads((int)threads);
#else
    (void)threads;
#endif
}

uint32_t threads_in_team(void) {
#ifdef _OPENMP
    return (uint32_t)omp_get_num_threads();
#else
    return 1;
#endif
}
