/* The baseline: an arithmetic coder in the manner of Witten, Neal and Cleary (1987), with a linear
 * search of cumulative counts and bit-wise output. Its estimator is the library's default,
 * (count + 1) / (total + K), never rescaled; 32-bit code values make room for that. */
#ifndef BENCH_TEXTBOOK_CODER_H
#define BENCH_TEXTBOOK_CODER_H

#include <ctxlab/entropy.h>

/* The bytes that are enough for any `length` symbols. */
size_t textbook_bound(size_t length);

/* Returns the number of bytes written. The sequence must list its cells. */
size_t textbook_encode(const cx_sequence *sequence, const uint16_t *symbols, uint8_t *data);
void textbook_decode(const cx_sequence *sequence, const uint8_t *data, size_t size,
                     uint16_t *symbols);

#endif
