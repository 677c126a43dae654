/* The Cohen-Daubechies-Feauveau 9/7 bank, with the lifting constants of ITU-T T.800, table F.4. */
#include "wavelet/filter.h"

#include <math.h>

/* The steps leave a gain of K at DC and 2 / K at Nyquist. Both are brought to sqrt(2), which makes
 * the transform nearly orthonormal. */
#define K 1.230174104914001

const cx_filter cx_filter_cdf97 = {
    .text = "9/7",
    .step_count = 4,
    .weights = {-1.586134342059924F, -0.052980118572961F, 0.882911075530934F, 0.443506852043971F},
    .gains = {M_SQRT2 / K, K / M_SQRT2},
};
