#include "context/designers.h"

const cx_designer cx_designer_ebcot = {.name = "ebcot", .summary = "not written yet"};
