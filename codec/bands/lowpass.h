/* The LL band is rounded to whole steps, and coded without further loss as what is left after
 * predicting each sample from W, N and NW by the median rule of JPEG-LS. */
#ifndef CX_CODEC_BANDS_LOWPASS_H
#define CX_CODEC_BANDS_LOWPASS_H

#include <ctxlab/core.h>

/* Fills `residuals`, of the band's size, with whole numbers. */
void cx_lowpass_residuals(const cx_plane *band, float step, const cx_plane *residuals);

/* Turns residuals back into whole steps, in place. */
void cx_lowpass_restore(const cx_plane *band);

/* And those into coefficients. */
void cx_lowpass_scale(const cx_plane *steps, float step, const cx_plane *band);

#endif
