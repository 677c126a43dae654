/* A new quantizer is a file with a cx_quant_rule, and a line in quantizer.c. */
#ifndef CX_QUANT_QUANTIZER_H
#define CX_QUANT_QUANTIZER_H

#include <ctxlab/quant.h>

/* Equal cells from `low` to `low + span`, each closed below. The end cells absorb what is beyond.
 * A constant band has a span of 0: its value is symbol 0, and anything above it is the last. */
struct cx_quantizer {
    uint32_t symbols;
    double low, span;
};

typedef struct cx_quant_rule {
    const char *name;
    /* Checks the settings that only this rule reads. May be NULL. */
    cx_status (*check)(const cx_quant_settings *settings, cx_error *error);
    /* Places the cells. The band has at least one sample, and all are finite. */
    void (*fit)(const cx_quant_settings *settings, const cx_plane *band, cx_quantizer *quantizer);
} cx_quant_rule;

extern const cx_quant_rule cx_quant_range;
extern const cx_quant_rule cx_quant_loading;

/* Refuses a band that is empty, too large, or holds an infinity or a NaN. */
cx_status cx_quant_check_band(const cx_plane *band, cx_error *error);

#endif
