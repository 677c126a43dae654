#include "codec/mixing/canvas.h"

#include "core/memory.h"

cx_status cx_canvas_open(cx_canvas *canvas, const cx_frame_format *format, cx_error *error) {
    const size_t stride = format->width + 2 * CX_CANVAS_BORDER;
    const size_t rows = format->height + 2 * CX_CANVAS_BORDER;
    *canvas = (cx_canvas){
        .storage = cx_alloc_zeroed(2 * rows, stride),
        .width = format->width,
        .height = format->height,
        .stride = (ptrdiff_t)stride,
    };
    if (!canvas->storage)
        return CX_OUT_OF_MEMORY(error);
    canvas->current = canvas->storage + CX_CANVAS_BORDER * (stride + 1);
    canvas->previous = canvas->current + rows * stride;
    return CX_OK;
}

void cx_canvas_close(cx_canvas *canvas) {
    free(canvas->storage);
    *canvas = (cx_canvas){0};
}

cx_status cx_canvas_code(cx_canvas *canvas, cx_row_coder *code_row, void *state, cx_channel io,
                         uint8_t *pixels, cx_error *error) {
    for (size_t y = 0; y < canvas->height; y++, pixels += canvas->width) {
        code_row(state, io, y, pixels);
        if (!io.decoder)
            continue;
        memcpy(pixels, canvas->current + (ptrdiff_t)y * canvas->stride, canvas->width);
        if (cx_decoder_overran(io.decoder))
            return CX_FAIL(error, CX_ERROR_FORMAT, "the coded pixels end too soon");
    }
    uint8_t *const finished = canvas->current;
    canvas->current = canvas->previous;
    canvas->previous = finished;
    return CX_OK;
}
