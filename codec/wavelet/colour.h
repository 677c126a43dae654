/* Pixels to components, and back. */
#ifndef CX_CODEC_WAVELET_COLOUR_H
#define CX_CODEC_WAVELET_COLOUR_H

#include <ctxlab/source.h>

/* The channels that are not alpha. */
static inline uint32_t cx_colour_count(uint32_t channels) {
    return channels < 3 ? 1 : 3;
}

/* One channel, centred on 0. The caller allocates the planes, here and below. */
void cx_channel_split(const cx_image *image, uint32_t channel, const cx_plane *plane);

/* Rounds and clips, and so takes any floats. */
void cx_channel_join(const cx_plane *plane, uint32_t channel, const cx_image *image);

/* The same for all channels but alpha, through the colour transform if there are three. */
void cx_colours_split(const cx_image *image, bool lossless, const cx_plane *planes);
void cx_colours_join(const cx_plane *planes, bool lossless, const cx_image *image);

#endif
