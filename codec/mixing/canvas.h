/* The frame being coded and the one before it, each inside a border of colour 0. */
#ifndef CX_CODEC_MIXING_CANVAS_H
#define CX_CODEC_MIXING_CANVAS_H

#include "codec/palette/frame_coder.h"

#define CX_CANVAS_BORDER 8

typedef struct cx_canvas {
    uint8_t *storage;
    uint8_t *current, *previous; /* their first pixels */
    size_t width, height;
    ptrdiff_t stride;
} cx_canvas;

cx_status cx_canvas_open(cx_canvas *canvas, const cx_frame_format *format, cx_error *error);
void cx_canvas_close(cx_canvas *canvas);

typedef void cx_row_coder(void *state, cx_channel io, size_t y, const uint8_t *given);

/* Calls `code_row` to fill each row of `current`, and then makes that the previous frame. */
cx_status cx_canvas_code(cx_canvas *canvas, cx_row_coder *code_row, void *state, cx_channel io,
                         uint8_t *pixels, cx_error *error);

#endif
