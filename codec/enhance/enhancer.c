/* For now the trained part is empty, and every strength is the plain inverse. */
#include "codec/enhance/enhancer.h"

#include "core/memory.h"

#include <ctxlab/wavelet.h>

cx_status cx_enhancer_load(const uint8_t *data, size_t size, cx_enhancer **enhancer,
                           cx_error *error) {
    (void)data, (void)size, (void)error;
    *enhancer = NULL;
    return CX_OK;
}

void cx_enhancer_free(cx_enhancer *enhancer) {
    free(enhancer);
}

cx_status cx_enhanced_inverse(const cx_enhancer *enhancer, const cx_dequantized *component,
                              uint8_t strength, cx_plane *samples, cx_error *error) {
    (void)enhancer, (void)strength;
    cx_filter *filter;
    cx_status status = cx_filter_parse("9/7", &filter, error);
    if (!status)
        status =
            cx_wavelet_inverse(filter, component->coefficients, component->levels, samples, error);
    cx_filter_close(filter);
    return status;
}

cx_status cx_enhancer_choose(const cx_enhancer *enhancer, const cx_dequantized *component,
                             const cx_plane *original, uint8_t *strength, cx_plane *samples,
                             cx_error *error) {
    (void)original;
    *strength = 0;
    return cx_enhanced_inverse(enhancer, component, 0, samples, error);
}

cx_status cx_enhancer_trainer_open(size_t components, cx_enhancer_trainer **trainer,
                                   cx_error *error) {
    (void)components, (void)error;
    *trainer = NULL;
    return CX_OK;
}

cx_status cx_enhancer_trainer_add(cx_enhancer_trainer *trainer, const cx_dequantized *component,
                                  const cx_plane *original, cx_error *error) {
    (void)trainer, (void)component, (void)original, (void)error;
    return CX_OK;
}

cx_status cx_enhancer_trainer_finish(cx_enhancer_trainer *trainer, cx_bytes *bytes,
                                     cx_error *error) {
    (void)trainer;
    *bytes = (cx_bytes){.data = cx_alloc(0, 1)};
    return bytes->data ? CX_OK : CX_OUT_OF_MEMORY(error);
}

void cx_enhancer_trainer_close(cx_enhancer_trainer *trainer) {
    free(trainer);
}
