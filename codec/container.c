#include "codec/container.h"

#include "core/memory.h"

#include <string.h>
#include <zlib.h>

/* The first byte is not text, so no text file passes for one of ours. */
static const uint8_t magic[4] = {0x89, 'C', 'X', 'L'};

#define VERSION 1U
#define CRC_SIZE ((size_t)4)

void cx_put_fixed(cx_bytes *bytes, uint32_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes->data[bytes->size++] = (uint8_t)(value >> 8 * i);
}

void cx_put_number(cx_bytes *bytes, uint32_t value) {
    for (; value >= 0x80; value >>= 7)
        cx_put_fixed(bytes, value | 0x80, 1);
    cx_put_fixed(bytes, value, 1);
}

uint32_t cx_take_fixed(cx_body *body, size_t size) {
    body->failed |= size > body->left;
    if (body->failed)
        return 0;
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (uint32_t)*body->next++ << 8 * i;
    body->left -= size;
    return value;
}

uint32_t cx_take_number(cx_body *body) {
    uint64_t value = 0;
    for (size_t i = 0; i < CX_NUMBER_SIZE; i++) {
        const uint64_t byte = cx_take_fixed(body, 1);
        value |= (byte & 0x7f) << 7 * i;
        if (body->failed || value > UINT32_MAX)
            break;
        if (byte < 0x80)
            return (uint32_t)value;
    }
    body->failed = true;
    return 0;
}

static void append(cx_bytes *bytes, const uint8_t *data, size_t size) {
    if (size > 0)
        memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
}

cx_status cx_container_wrap(cx_file_kind kind, const cx_bytes *header, const cx_bytes *stream,
                            cx_bytes *file, cx_error *error) {
    *file = (cx_bytes){.data = cx_alloc(CX_CONTAINER_SIZE + header->size + stream->size, 1)};
    if (!file->data)
        return CX_OUT_OF_MEMORY(error);
    append(file, magic, sizeof magic);
    cx_put_fixed(file, VERSION << 4 | (uint32_t)kind, 1);
    append(file, header->data, header->size);
    append(file, stream->data, stream->size);
    cx_put_fixed(file, (uint32_t)crc32_z(0, file->data, file->size), CRC_SIZE);
    return CX_OK;
}

static bool is_intact(const uint8_t *data, size_t size) {
    if (size < CX_CONTAINER_SIZE)
        return false;
    cx_body end = {.next = data + size - CRC_SIZE, .left = CRC_SIZE};
    return cx_take_fixed(&end, CRC_SIZE) == crc32_z(0, data, size - CRC_SIZE);
}

/* Every version keeps the magic, the version and the CRC in these places, so damage is never
 * mistaken for a newer file. */
cx_status cx_container_open(const uint8_t *data, size_t size, uint32_t *kind, cx_body *body,
                            cx_error *error) {
    if (size == 0)
        return CX_FAIL(error, CX_ERROR_FORMAT, "the file is empty; get a fresh copy");
    if (memcmp(data, magic, size < sizeof magic ? size : sizeof magic) != 0)
        return CX_FAIL(error, CX_ERROR_FORMAT, "not a .cxl file; give one made by ctxlab encode");
    if (!is_intact(data, size))
        return CX_FAIL(error, CX_ERROR_FORMAT,
                       "the file is damaged or cut short; get a fresh copy");
    const uint32_t label = data[sizeof magic];
    if (label >> 4 != VERSION)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "the file has format version %u, and this ctxlab reads version %u; use a "
                       "newer ctxlab",
                       label >> 4, VERSION);
    *kind = label & 15;
    *body = (cx_body){.next = data + sizeof magic + 1, .left = size - CX_CONTAINER_SIZE};
    return CX_OK;
}
