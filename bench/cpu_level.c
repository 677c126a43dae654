/* cpu-level: the level that the library runs at here. */
#include <ctxlab/core.h>
#include <stdio.h>

int main(void) {
    return puts(cx_cpu_name(cx_cpu())) < 0;
}
