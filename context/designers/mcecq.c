#include "context/designers.h"

const cx_designer cx_designer_mcecq = {.name = "mcecq", .summary = "not written yet"};
