/* A model as a file: see docs/cxl-bands.md. */
#include "codec/bands/model.h"

#include "core/memory.h"

#include <string.h>
#include <zlib.h>

static const uint8_t magic[4] = {0x89, 'C', 'X', 'W'};

enum {
    VERSION = 1,
    HEADER_SIZE = sizeof magic + 1,
    CRC_SIZE = 4,
    TABLES_SIZE =
        2 * CX_BAND_CLASSES * 2 * (CX_FEATURES + CX_SIGN_FEATURES) +
        CX_LATTICES * (CX_BAND_CLASSES * CX_RAW_CONTEXTS + CX_CELLS * (2 * CX_TOKENS + CX_POINTS)),
};

/* Walks the tables in the file's order: from `in` if that is set, and otherwise to `out`. */
typedef struct cursor {
    const uint8_t *in;
    uint8_t *out;
} cursor;

static void move_bytes(cursor *at, void *bytes, size_t count) {
    if (at->in) {
        memcpy(bytes, at->in, count);
        at->in += count;
    } else {
        memcpy(at->out, bytes, count);
        at->out += count;
    }
}

static void move_words(cursor *at, uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[2] = {(uint8_t)words[i], (uint8_t)(words[i] >> 8)};
        move_bytes(at, bytes, 2);
        words[i] = (uint16_t)(bytes[0] | bytes[1] << 8);
    }
}

static void move_tables(cursor at, cx_codec_model *model) {
    for (size_t exact = 0; exact < 2; exact++) {
        for (size_t band_class = 0; band_class < CX_BAND_CLASSES; band_class++) {
            cx_band_weights *weights = &model->weights[exact][band_class];
            move_words(&at, weights->activity, CX_FEATURES);
            move_words(&at, (uint16_t *)weights->signs, CX_SIGN_FEATURES);
        }
    }
    for (size_t lattice = 0; lattice < CX_LATTICES; lattice++) {
        cx_context_quantizer *quantizer = &model->quantizers[lattice];
        move_bytes(&at, quantizer->cell_of, sizeof quantizer->cell_of);
        for (size_t cell = 0; cell < CX_CELLS; cell++) {
            move_words(&at, quantizer->cells[cell].roots, CX_TOKENS);
            move_bytes(&at, quantizer->cells[cell].points, CX_POINTS);
        }
    }
}

cx_status cx_codec_model_save(const cx_codec_model *model, const cx_bytes *enhancer, cx_bytes *file,
                              cx_error *error) {
    *file = (cx_bytes){0};
    const size_t body = HEADER_SIZE + TABLES_SIZE + enhancer->size;
    uint8_t *data = cx_alloc(body + CRC_SIZE, 1);
    if (!data)
        return CX_OUT_OF_MEMORY(error);
    memcpy(data, magic, sizeof magic);
    data[sizeof magic] = VERSION;
    cx_codec_model copy = *model;
    move_tables((cursor){.out = data + HEADER_SIZE}, &copy);
    if (enhancer->size)
        memcpy(data + HEADER_SIZE + TABLES_SIZE, enhancer->data, enhancer->size);
    const uint32_t crc = (uint32_t)crc32_z(0, data, body);
    for (size_t i = 0; i < CRC_SIZE; i++)
        data[body + i] = (uint8_t)(crc >> 8 * i);
    *file = (cx_bytes){data, body + CRC_SIZE};
    return CX_OK;
}

uint32_t cx_model_file_identity(const uint8_t *data, size_t size) {
    const uint8_t *crc = data + size - CRC_SIZE;
    return crc[0] | (uint32_t)crc[1] << 8 | (uint32_t)crc[2] << 16 | (uint32_t)crc[3] << 24;
}

static cx_status damaged(cx_error *error) {
    return CX_FAIL(error, CX_ERROR_FORMAT,
                   "the codec model is damaged or cut short; copy it or train it again");
}

static cx_status check_envelope(const uint8_t *data, size_t size, cx_error *error) {
    if (size < HEADER_SIZE + CRC_SIZE || memcmp(data, magic, sizeof magic) != 0)
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "this is no codec model; make one with 'ctxlab train --codec'");
    if (cx_model_file_identity(data, size) != crc32_z(0, data, size - CRC_SIZE))
        return damaged(error);
    if (data[sizeof magic] != VERSION)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "the codec model has format version %u; use a newer ctxlab",
                       data[sizeof magic]);
    return size < HEADER_SIZE + TABLES_SIZE + CRC_SIZE ? damaged(error) : CX_OK;
}

static bool cells_exist(const cx_codec_model *model) {
    uint8_t highest = 0;
    for (size_t lattice = 0; lattice < CX_LATTICES; lattice++) {
        const uint8_t *cells = (const uint8_t *)model->quantizers[lattice].cell_of;
        for (size_t i = 0; i < sizeof model->quantizers[0].cell_of; i++)
            highest = cells[i] > highest ? cells[i] : highest;
    }
    return highest < CX_CELLS;
}

cx_status cx_codec_model_load(const uint8_t *data, size_t size, cx_codec_model **model,
                              cx_error *error) {
    *model = NULL;
    cx_status status = check_envelope(data, size, error);
    if (status)
        return status;
    cx_codec_model *made = cx_alloc_zeroed(1, sizeof *made);
    if (!made)
        return CX_OUT_OF_MEMORY(error);
    move_tables((cursor){.in = data + HEADER_SIZE}, made);
    made->identity = cx_model_file_identity(data, size);
    const size_t enhancer_size = size - HEADER_SIZE - TABLES_SIZE - CRC_SIZE;
    if (!cells_exist(made))
        status = damaged(error);
    else if (enhancer_size)
        status = cx_enhancer_load(data + HEADER_SIZE + TABLES_SIZE, enhancer_size, &made->enhancer,
                                  error);
    if (status)
        cx_codec_model_free(made);
    else
        *model = made;
    return status;
}

void cx_codec_model_free(cx_codec_model *model) {
    if (model)
        cx_enhancer_free(model->enhancer);
    free(model);
}

uint32_t cx_codec_model_identity(const cx_codec_model *model) {
    return model->identity;
}

const cx_enhancer *cx_codec_model_enhancer(const cx_codec_model *model) {
    return model->enhancer;
}
