#include "context/designers.h"

const cx_designer cx_designer_magnitude = {.name = "magnitude", .summary = "not written yet"};
