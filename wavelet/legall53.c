/* The LeGall-Tabatabai 5/3 bank: the steps of ITU-T T.800's reversible filter, with no rounding. */
#include "wavelet/filter.h"

#include <math.h>

/* The steps leave a gain of 1 at DC and 2 at Nyquist. */
const cx_filter cx_filter_legall53 = {
    .text = "5/3",
    .step_count = 2,
    .weights = {-0.5F, 0.25F},
    .gains = {M_SQRT2, M_SQRT1_2},
};
