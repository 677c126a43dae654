/* Finds the step that meets a target. */
#ifndef CX_CODEC_WAVELET_RATE_CONTROL_H
#define CX_CODEC_WAVELET_RATE_CONTROL_H

#include "codec/wavelet/trial.h"

/* The codes of the steps that are worth trying: the finest keeps every index below CX_MAX_INDEX,
 * and the coarsest makes them all 0. */
typedef struct cx_step_range {
    uint16_t finest, coarsest;
} cx_step_range;

cx_step_range cx_usable_steps(const cx_analysis *analysis);

/* The most bytes that a rate in bits a pixel allows. */
double cx_byte_budget(const cx_image *image, double bpp);

/* For CX_TARGET_BPP and CX_TARGET_PSNR. `best` receives the trial that meets the target most
 * narrowly, with its strengths chosen. If none met it, `best` is the last that was tried: the
 * smallest file or the finest step. */
cx_status cx_control_rate(const cx_encoding *encoding, cx_trial *best, bool *is_met,
                          cx_error *error);

#endif
