/* A filter bank as a user writes it: up to four lists of taps, in the order of a convolution. */
#ifndef CX_WAVELET_TAPS_H
#define CX_WAVELET_TAPS_H

#include <ctxlab/core.h>

/* Five times the longest wavelet in common tables (coif17), with room for padding. */
#define CX_MAX_TAPS 512U

typedef struct cx_taps {
    size_t count; /* 0 if the list was not given */
    double values[CX_MAX_TAPS];
} cx_taps;

/* PyWavelets' names and order: analysis (decomposition), then synthesis (reconstruction). */
enum {
    CX_DEC_LO,
    CX_DEC_HI,
    CX_REC_LO,
    CX_REC_HI,
    CX_TAP_LISTS
};

/* Rewrites UTF-8 or UTF-16 in place as ASCII with LF line ends. Anything else becomes '?'. */
void cx_taps_plain_text(cx_bytes *text);

/* Reads plain text. The lists lose their zero padding, and CX_DEC_LO is never empty. */
cx_status cx_taps_parse(const char *text, cx_taps lists[CX_TAP_LISTS], cx_error *error);

/* Text that parses to the same bits, for free(). NULL if memory ran out. */
char *cx_taps_format(const cx_taps lists[CX_TAP_LISTS]);

#endif
