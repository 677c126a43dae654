/* libtiff reading from memory, with its messages caught. */
#ifndef CX_SOURCE_TIFF_INPUT_H
#define CX_SOURCE_TIFF_INPUT_H

#include <ctxlab/core.h>

#include <tiffio.h>

typedef struct cx_tiff_input {
    const uint8_t *data;
    uint64_t size, position;
    char cause[200]; /* libtiff's first complaint */
    bool lost_data;  /* a codec warned that it made up pixels */
} cx_tiff_input;

/* NULL on failure. `input` must outlive the result, which TIFFClose releases. */
TIFF *cx_tiff_open(cx_tiff_input *input);

#endif
