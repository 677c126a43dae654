#include "entropy/range_coder.h"

#include "core/memory.h"

#include <string.h>

void cx_encoder_start(cx_encoder *encoder) {
    *encoder = (cx_encoder){.range = UINT64_MAX, .position = 1};
}

bool cx_encoder_reserve(cx_encoder *encoder, size_t symbols) {
    if (encoder->failed)
        return false;
    uint8_t *grown = cx_grow(encoder->data, &encoder->capacity, encoder->position + 8 * symbols, 1);
    if (grown) {
        grown[0] = 0;
        encoder->data = grown;
    }
    encoder->failed = !grown;
    return grown != NULL;
}

/* The value stays below 1, so a carry always ends inside the stream. */
void cx_carry_into(uint8_t *byte) {
    while (++*byte == 0)
        byte--;
}

/* Narrows the interval to the largest block that whole bytes can name. Every continuation of
 * those bytes then lies inside it. */
static void flush(cx_encoder *encoder) {
    if (encoder->range == UINT64_MAX)
        return; /* nothing was ever in doubt */
    uint64_t block = (uint64_t)1 << 56;
    uint64_t gap = (0 - encoder->low) & (block - 1);
    if (gap + block > encoder->range) {
        block >>= 8;
        gap &= block - 1;
    }
    /* A size just under the block settles exactly the bytes above it. */
    cx_encode(encoder, (cx_interval){.start = gap, .size = block - 1, .total = encoder->range});
}

cx_status cx_encoder_finish(cx_encoder *encoder, cx_bytes *bytes, cx_error *error) {
    *bytes = (cx_bytes){0};
    flush(encoder);
    if (encoder->failed || (!encoder->data && !cx_encoder_reserve(encoder, 1))) {
        cx_encoder_discard(encoder);
        return CX_OUT_OF_MEMORY(error);
    }
    *bytes = (cx_bytes){.data = encoder->data, .size = encoder->position - 1};
    memmove(bytes->data, bytes->data + 1, bytes->size);
    cx_encoder_start(encoder);
    return CX_OK;
}

void cx_encoder_discard(cx_encoder *encoder) {
    free(encoder->data);
    cx_encoder_start(encoder);
}

uint64_t cx_read_near_end(const uint8_t *data, size_t size, size_t position) {
    uint64_t word = 0;
    for (size_t i = position; i < position + 8; i++)
        word = word << 8 | (i < size ? data[i] : 0U);
    return word;
}

void cx_decoder_start(cx_decoder *decoder, const uint8_t *data, size_t size) {
    *decoder = (cx_decoder){.range = UINT64_MAX, .data = data, .size = size};
    decoder->code = cx_read_near_end(data, size, 0);
    decoder->position = 8;
}

void cx_encode_uniform(cx_encoder *encoder, uint32_t value, uint64_t limit) {
    cx_encode(encoder, (cx_interval){value, 1, limit});
}

uint32_t cx_decode_uniform(cx_decoder *decoder, uint64_t limit) {
    const uint64_t value = cx_decode_target(decoder, limit);
    cx_decode(decoder, (cx_interval){value, 1, limit});
    return (uint32_t)value;
}

/* The bits of value + 1 below its leading one. */
static uint32_t golomb_suffix_bits(uint32_t value) {
    return 63U - (uint32_t)__builtin_clzll((uint64_t)value + 1);
}

uint32_t cx_golomb_bits(uint32_t value) {
    return 2 * golomb_suffix_bits(value) + 1;
}

void cx_encode_golomb(cx_encoder *encoder, uint32_t value) {
    const uint32_t bits = golomb_suffix_bits(value);
    for (uint32_t i = 0; i <= bits; i++)
        cx_encode_uniform(encoder, i < bits, 2);
    const uint64_t leading = (uint64_t)1 << bits;
    cx_encode_uniform(encoder, (uint32_t)((uint64_t)value + 1 - leading), leading);
}

uint32_t cx_decode_golomb(cx_decoder *decoder) {
    uint32_t bits = 0;
    while (cx_decode_uniform(decoder, 2) && bits < 32)
        bits++;
    const uint64_t leading = (uint64_t)1 << bits;
    return (uint32_t)(leading + cx_decode_uniform(decoder, leading) - 1);
}
