#include "harness.h"

const kernel_case coder_kernel_cases[] = {{0}};
