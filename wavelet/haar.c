/* The Haar bank. As in the 9/7, the high-pass tap on the odd sample is positive. */
#include "wavelet/filter.h"

const cx_filter cx_filter_haar = {
    .text = "haar",
    .taps = "dec_lo: 0.70710678118654752 0.70710678118654752\n"
            "dec_hi: 0.70710678118654752 -0.70710678118654752\n",
};
