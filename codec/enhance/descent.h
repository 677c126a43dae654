/* Fits one network by stochastic gradient descent. */
#ifndef CX_CODEC_ENHANCE_DESCENT_H
#define CX_CODEC_ENHANCE_DESCENT_H

#include "codec/enhance/network.h"

/* Two pyramids of one size and stride: what the decoder has, and what it should have had. */
typedef struct cx_example {
    cx_plane decoded, original;
    float step;
    bool is_chroma;
    float weight; /* of its squared error, in steps */
} cx_example;

/* Every example has been synthesised down to `depth`. */
cx_status cx_network_fit(cx_network *network, const cx_example *examples, size_t count,
                         uint32_t depth, size_t updates, cx_error *error);

#endif
