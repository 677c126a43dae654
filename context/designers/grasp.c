#include "context/designers.h"

const cx_designer cx_designer_grasp = {.name = "grasp", .summary = "not written yet"};
