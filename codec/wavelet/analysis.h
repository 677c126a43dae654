/* An image as components of wavelet coefficients. */
#ifndef CX_CODEC_WAVELET_ANALYSIS_H
#define CX_CODEC_WAVELET_ANALYSIS_H

#include <ctxlab/source.h>

#define CX_MAX_COMPONENTS 4U

/* Components are luma, then two of chroma if there is colour, then alpha if there is any.
 * Lossy: an orthonormal colour transform and the 9/7. Lossless, as alpha always is: YCoCg-R and
 * the reversible 5/3, whose integers the floats hold exactly. Samples are centred on 0 first. */
typedef struct cx_analysis {
    uint32_t levels, components;
    uint32_t colours; /* 1 or 3 */
    bool lossless;
    cx_plane coefficients[CX_MAX_COMPONENTS];
    cx_plane samples[CX_MAX_COMPONENTS]; /* before the wavelet; kept for lossy components only */
} cx_analysis;

/* The depth that the encoder uses: it leaves an LL band of about 8 to 16 samples a side. */
uint32_t cx_codec_levels(size_t width, size_t height);

cx_status cx_analyse(const cx_image *image, bool lossless, cx_analysis *analysis, cx_error *error);
void cx_analysis_free(cx_analysis *analysis);

#endif
