/* The little-endian fields of a model file. */
#ifndef TRAIN_FIELDS_H
#define TRAIN_FIELDS_H

#include <ctxlab/core.h>

/* Starts from zeros. The caller frees `data`. */
typedef struct field_writer {
    uint8_t *data;
    size_t size;
} field_writer;

void put_bytes(field_writer *to, const void *data, size_t size);
void put_u32(field_writer *to, uint32_t value);
void put_u64(field_writer *to, uint64_t value);
void put_real(field_writer *to, double value);

/* A length, then the bytes. */
void put_block(field_writer *to, const void *data, size_t size);
void put_text(field_writer *to, const char *text);

/* A field that is cut short or out of range sets `failed` for good, and reads as zero or empty. */
typedef struct field_reader {
    const uint8_t *data;
    size_t left;
    bool failed;
} field_reader;

uint32_t get_u32(field_reader *from, uint32_t most);
uint64_t get_u64(field_reader *from);
double get_real(field_reader *from); /* finite */

/* How many items follow, if each takes at least `item_size` of the bytes that are left. */
size_t get_count(field_reader *from, size_t item_size);
const uint8_t *get_block(field_reader *from, size_t *size);
char *get_text(field_reader *from); /* the caller frees it */

/* As in gzip and PNG. */
uint32_t field_crc32(const uint8_t *data, size_t size);

#endif
