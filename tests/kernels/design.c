#include "harness.h"

const kernel_case design_kernel_cases[] = {{0}};
