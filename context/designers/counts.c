#include "context/designers.h"

const cx_designer cx_designer_counts = {.name = "counts", .summary = "not written yet"};
