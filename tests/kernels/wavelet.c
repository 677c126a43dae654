#include "harness.h"

const kernel_case wavelet_kernel_cases[] = {{0}};
