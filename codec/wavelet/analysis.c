#include "codec/wavelet/analysis.h"

#include "codec/wavelet/colour.h"
#include "wavelet/filter.h"
#include "wavelet/reversible.h"

uint32_t cx_codec_levels(size_t width, size_t height) {
    const uint32_t most = cx_wavelet_max_levels(width, height);
    uint32_t levels = 0;
    /* By the longer side, so that a strip is transformed too. */
    for (size_t side = width > height ? width : height; side >= 16 && levels < most; side /= 2)
        levels++;
    return levels;
}

static cx_status transform(cx_analysis *analysis, uint32_t component, cx_error *error) {
    cx_plane *samples = &analysis->samples[component];
    cx_plane *coefficients = &analysis->coefficients[component];
    const cx_status status = cx_plane_alloc(coefficients, samples->width, samples->height, error);
    if (status)
        return status;
    if (!analysis->lossless && component < analysis->colours)
        return cx_wavelet_forward(&cx_filter_cdf97, samples, analysis->levels, coefficients, error);
    cx_reversible_forward(samples, analysis->levels, coefficients);
    cx_plane_free(samples);
    return CX_OK;
}

cx_status cx_analyse(const cx_image *image, bool lossless, cx_analysis *analysis, cx_error *error) {
    *analysis = (cx_analysis){.levels = cx_codec_levels(image->width, image->height),
                              .components = image->channels,
                              .colours = cx_colour_count(image->channels),
                              .lossless = lossless};
    cx_status status = CX_OK;
    for (uint32_t c = 0; c < image->channels && !status; c++)
        status = cx_plane_alloc(&analysis->samples[c], image->width, image->height, error);
    if (!status)
        cx_colours_split(image, lossless, analysis->samples);
    if (!status && analysis->colours < image->channels)
        cx_channel_split(image, analysis->colours, &analysis->samples[analysis->colours]);
    for (uint32_t c = 0; c < image->channels && !status; c++)
        status = transform(analysis, c, error);
    if (status)
        cx_analysis_free(analysis);
    return status;
}

void cx_analysis_free(cx_analysis *analysis) {
    if (!analysis)
        return;
    for (uint32_t c = 0; c < CX_MAX_COMPONENTS; c++) {
        cx_plane_free(&analysis->coefficients[c]);
        cx_plane_free(&analysis->samples[c]);
    }
    *analysis = (cx_analysis){0};
}
