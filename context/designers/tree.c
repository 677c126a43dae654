#include "context/designers.h"

const cx_designer cx_designer_tree = {.name = "tree", .summary = "not written yet"};
