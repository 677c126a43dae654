#include "context/designers.h"

const cx_designer cx_designer_mclcq = {.name = "mclcq", .summary = "not written yet"};
