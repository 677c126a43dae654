/* What training learns from watching the encoder. */
#ifndef CX_CODEC_BANDS_OBSERVER_H
#define CX_CODEC_BANDS_OBSERVER_H

#include "codec/bands/coder.h"

typedef struct cx_context_statistics {
    uint32_t tokens[CX_TOKENS];
    /* How far the true magnitudes lay from their lattice points. */
    double misses[CX_POINTS];
    uint32_t point_counts[CX_POINTS];
} cx_context_statistics;

typedef struct cx_class_statistics {
    /* The normal equations for predicting a magnitude from the features. The last column is the
     * right-hand side, and only the upper triangle is filled. */
    double products[CX_FEATURES][CX_FEATURES + 1];
    /* The sign weights at the ends of bands, summed by the bands' numbers of signs. */
    double sign_weights[CX_SIGN_FEATURES], signs;
} cx_class_statistics;

typedef struct cx_observer {
    cx_context_statistics contexts[CX_LATTICES][CX_BAND_CLASSES][CX_RAW_CONTEXTS];
    cx_class_statistics classes[2][CX_BAND_CLASSES];
    uint64_t signs_in_band, samples;
} cx_observer;

/* Before the row is coded, and after the band. */
void cx_observe_row(cx_observer *observer, const cx_band_coder *coder, const float *row,
                    const int32_t *indices);
void cx_observe_band(cx_observer *observer, const cx_band_coder *coder);

/* Each improves a model from what was observed with it. New weights move the raw contexts, so the
 * cells are right only after a pass that left the weights alone. */
void cx_refit_weights(const cx_observer *observer, cx_codec_model *model);
void cx_refit_signs(const cx_observer *observer, cx_codec_model *model);
cx_status cx_redesign_cells(const cx_observer *observer, cx_lattice lattice, cx_codec_model *model,
                            cx_error *error);

/* Hand-made weights to start from. */
void cx_start_weights(cx_codec_model *model);

#endif
