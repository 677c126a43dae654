/* The envelope of a .cxl file: magic, version and kind, a body, and a CRC-32. */
#ifndef CX_CODEC_CONTAINER_H
#define CX_CODEC_CONTAINER_H

#include <ctxlab/core.h>

/* The bytes around the body. */
#define CX_CONTAINER_SIZE ((size_t)9)

/* At most 15. Stored, so never renumbered. */
typedef enum cx_file_kind {
    CX_KIND_WAVELET = 1,
    CX_KIND_PALETTE = 2,
} cx_file_kind;

/* Bytes that are read from the front. */
typedef struct cx_body {
    const uint8_t *next;
    size_t left;
    bool failed; /* sticky: a field ran past the end, or was malformed */
} cx_body;

/* The body is `header` and then `stream`. */
cx_status cx_container_wrap(cx_file_kind kind, const cx_bytes *header, const cx_bytes *stream,
                            cx_bytes *file, cx_error *error);

/* Refuses a foreign, damaged or newer file. The caller refuses a kind that it does not know. */
cx_status cx_container_open(const uint8_t *data, size_t size, uint32_t *kind, cx_body *body,
                            cx_error *error);

/* The most bytes that a number takes. */
#define CX_NUMBER_SIZE ((size_t)5)

/* Each appends to bytes that have the room. A fixed field has 1 to 4 bytes, and a number 7 bits a
 * byte; both start with their lowest bits. */
void cx_put_fixed(cx_bytes *bytes, uint32_t value, size_t size);
void cx_put_number(cx_bytes *bytes, uint32_t value);

/* Each gives 0 once the body has failed. */
uint32_t cx_take_fixed(cx_body *body, size_t size);
uint32_t cx_take_number(cx_body *body);

#endif
