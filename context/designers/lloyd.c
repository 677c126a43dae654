#include "context/designers.h"

const cx_designer cx_designer_lloyd = {.name = "lloyd", .summary = "not written yet"};
