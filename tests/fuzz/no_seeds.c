/* Stands in for replay.c under libFuzzer, which reads its seeds from a folder. */
#include "fuzz.h"

void add_seed(const void *data, size_t size) {
    (void)data;
    (void)size;
}
