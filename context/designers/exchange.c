#include "context/designers.h"

const cx_designer cx_designer_exchange = {.name = "exchange", .summary = "not written yet"};
