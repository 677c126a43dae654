#include "codec/bands/indices.h"

#include "core/memory.h"

static size_t padded_size(const cx_index_band *band) {
    return (band->height + 2 * CX_BORDER) * band->stride;
}

cx_status cx_indices_alloc(const cx_plane *coefficients, uint32_t levels, cx_indices **indices,
                           cx_error *error) {
    *indices = NULL;
    cx_indices *made = cx_alloc_zeroed(1, sizeof *made);
    if (!made)
        return CX_OUT_OF_MEMORY(error);
    size_t size = 0;
    for (uint32_t i = 0; i < cx_subband_count(levels); i++) {
        const cx_plane view = cx_subband_view(coefficients, levels, i);
        made->bands[i] = (cx_index_band){NULL, view.width, view.height, view.width + 2 * CX_BORDER};
        size += padded_size(&made->bands[i]);
    }
    int16_t *next = made->storage = cx_alloc_zeroed(size, sizeof *next);
    if (!next) {
        free(made);
        return CX_OUT_OF_MEMORY(error);
    }
    for (uint32_t i = 0; i < cx_subband_count(levels); i++) {
        made->bands[i].origin = next + CX_BORDER * made->bands[i].stride + CX_BORDER;
        next += padded_size(&made->bands[i]);
    }
    *indices = made;
    return CX_OK;
}

void cx_indices_free(cx_indices *indices) {
    if (indices)
        free(indices->storage);
    free(indices);
}
