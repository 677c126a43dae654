/* The enhancer's part of a model file: each row of weights is a scale and a signed byte each. */
#include "codec/enhance/enhancer.h"
#include "codec/enhance/network.h"
#include "core/memory.h"

#include <math.h>

#define VERSION 1
#define PAIR ((size_t)2)    /* bytes in a header, and in a scale */
#define SCALE_UNIT 0x1p-19F /* weights reach about 16 */

static size_t stored_size(const cx_network *network) {
    size_t size = PAIR + network->weight_count;
    for (size_t i = 0; i < CX_LAYERS; i++)
        size += PAIR * network->layers[i].outputs;
    return size;
}

static cx_status damaged(cx_error *error) {
    return CX_FAIL(error, CX_ERROR_FORMAT, "the model's enhancer is damaged; train it again");
}

static bool valid_units(size_t units) {
    return units > 0 && units <= CX_MAX_UNITS && units % CX_OUTPUT_BLOCK == 0;
}

static void load_row(const uint8_t *data, size_t count, float *weights) {
    const float scale = (float)(data[0] | data[1] << 8) * SCALE_UNIT;
    for (size_t i = 0; i < count; i++)
        weights[i] = scale * (float)((data[PAIR + i] ^ 128) - 128);
}

static cx_status load_network(const uint8_t *data, size_t size, cx_network *network,
                              cx_error *error) {
    if (size < PAIR || !valid_units(data[0]) || !valid_units(data[1]))
        return damaged(error);
    const cx_status status = cx_network_alloc(network, data[0], data[1], error);
    if (status)
        return status;
    if (size < stored_size(network))
        return damaged(error);
    data += PAIR;
    for (const cx_layer *layer = network->layers; layer < network->layers + CX_LAYERS; layer++)
        for (size_t o = 0; o < layer->outputs; o++, data += PAIR + layer->inputs)
            load_row(data, layer->inputs, network->weights + layer->first + o * layer->inputs);
    return CX_OK;
}

static cx_status load_networks(const uint8_t *data, size_t size, cx_enhancer *enhancer,
                               cx_error *error) {
    if (data[0] != VERSION)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "the model's enhancer has version %d; use a later ctxlab", data[0]);
    if (size < PAIR || data[1] > CX_ENHANCED_LEVELS)
        return damaged(error);
    enhancer->count = data[1];
    size_t at = PAIR;
    for (uint32_t i = 0; i < enhancer->count; i++) {
        const cx_status status = load_network(data + at, size - at, &enhancer->networks[i], error);
        if (status)
            return status;
        at += stored_size(&enhancer->networks[i]);
    }
    return at == size ? CX_OK : damaged(error);
}

cx_status cx_enhancer_load(const uint8_t *data, size_t size, cx_enhancer **enhancer,
                           cx_error *error) {
    *enhancer = cx_alloc_zeroed(1, sizeof **enhancer);
    if (!*enhancer)
        return CX_OUT_OF_MEMORY(error);
    const cx_status status = size ? load_networks(data, size, *enhancer, error) : CX_OK;
    if (status) {
        cx_enhancer_free(*enhancer);
        *enhancer = NULL;
    }
    return status;
}

void cx_enhancer_free(cx_enhancer *enhancer) {
    for (size_t i = 0; enhancer && i < CX_ENHANCED_LEVELS; i++)
        free(enhancer->networks[i].weights);
    free(enhancer);
}

static void store_row(const float *weights, size_t count, uint8_t *data) {
    float largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmaxf(largest, fabsf(weights[i]));
    const uint32_t units = (uint32_t)fminf(largest / (INT8_MAX * SCALE_UNIT) + 1, UINT16_MAX);
    data[0] = (uint8_t)units;
    data[1] = (uint8_t)(units >> 8);
    for (size_t i = 0; i < count; i++) {
        const float scaled = weights[i] / ((float)units * SCALE_UNIT);
        data[PAIR + i] = (uint8_t)lroundf(fmaxf(fminf(scaled, INT8_MAX), -INT8_MAX));
    }
}

static uint8_t *store_network(const cx_network *network, uint8_t *data) {
    *data++ = (uint8_t)network->features;
    *data++ = (uint8_t)network->hidden;
    for (const cx_layer *layer = network->layers; layer < network->layers + CX_LAYERS; layer++)
        for (size_t o = 0; o < layer->outputs; o++, data += PAIR + layer->inputs)
            store_row(network->weights + layer->first + o * layer->inputs, layer->inputs, data);
    return data;
}

cx_status cx_enhancer_store(const cx_enhancer *enhancer, cx_bytes *bytes, cx_error *error) {
    *bytes = (cx_bytes){0};
    size_t size = PAIR;
    for (uint32_t i = 0; i < enhancer->count; i++)
        size += stored_size(&enhancer->networks[i]);
    uint8_t *data = cx_alloc(size, 1);
    if (!data)
        return CX_OUT_OF_MEMORY(error);
    *bytes = (cx_bytes){.data = data, .size = size};
    *data++ = VERSION;
    *data++ = (uint8_t)enhancer->count;
    for (uint32_t i = 0; i < enhancer->count; i++)
        data = store_network(&enhancer->networks[i], data);
    return CX_OK;
}
