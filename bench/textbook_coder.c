#include "textbook_coder.h"

#include "support.h"

#include <stdlib.h>

enum {
    CODE_BITS = 32
};
static const uint64_t QUARTER = (uint64_t)1 << (CODE_BITS - 2);
static const uint64_t HALF = (uint64_t)1 << (CODE_BITS - 1);

typedef struct interval {
    uint64_t low, high;
} interval;

typedef struct bit_writer {
    uint8_t *data;
    size_t size, pending; /* pending: opposite bits owed after the next one */
    unsigned byte, filled;
} bit_writer;

typedef struct bit_reader {
    const uint8_t *data;
    size_t size, position;
} bit_reader;

/* A row a cell, in which entry s sums count + 1 over the symbols below s. Entry K is the total. */
static uint32_t *new_counts(const cx_sequence *sequence) {
    const size_t row = (size_t)sequence->alphabet + 1;
    uint32_t *below = zeroed(sequence->cells * row, sizeof *below);
    for (size_t i = 0; i < sequence->cells * row; i++)
        below[i] = (uint32_t)(i % row);
    return below;
}

static inline void narrow_and_count(interval *code, uint32_t *below, uint32_t alphabet,
                                    uint32_t symbol) {
    const uint64_t range = code->high - code->low + 1;
    code->high = code->low + range * below[symbol + 1] / below[alphabet] - 1;
    code->low += range * below[symbol] / below[alphabet];
    for (size_t s = symbol + 1; s <= alphabet; s++)
        below[s]++;
}

/* If the interval lies in the lower, upper or middle half, doubles that half and gives its start.
 */
static inline bool expand(interval *code, uint64_t *start) {
    if (code->high < HALF)
        *start = 0;
    else if (code->low >= HALF)
        *start = HALF;
    else if (code->low >= QUARTER && code->high < HALF + QUARTER)
        *start = QUARTER;
    else
        return false;
    code->low = 2 * (code->low - *start);
    code->high = 2 * (code->high - *start) + 1;
    return true;
}

static inline void put_bit(bit_writer *writer, unsigned bit) {
    writer->byte = writer->byte << 1 | bit;
    if (++writer->filled == 8) {
        writer->data[writer->size++] = (uint8_t)writer->byte;
        writer->filled = 0;
    }
}

static inline void put_bit_and_pending(bit_writer *writer, unsigned bit) {
    put_bit(writer, bit);
    for (; writer->pending > 0; writer->pending--)
        put_bit(writer, !bit);
}

static inline unsigned get_bit(bit_reader *reader) {
    const size_t at = reader->position++;
    return at / 8 < reader->size ? (unsigned)reader->data[at / 8] >> (7 - at % 8) & 1U : 0;
}

size_t textbook_bound(size_t length) {
    return (length + 1) * (CODE_BITS / 8);
}

size_t textbook_encode(const cx_sequence *sequence, const uint16_t *symbols, uint8_t *data) {
    const uint32_t alphabet = sequence->alphabet;
    uint32_t *counts = new_counts(sequence);
    interval code = {0, 2 * HALF - 1};
    bit_writer writer = {.data = data};
    for (size_t i = 0; i < sequence->length; i++) {
        uint32_t *below = counts + (size_t)sequence->cell[i] * (alphabet + 1);
        narrow_and_count(&code, below, alphabet, symbols[i]);
        for (uint64_t start; expand(&code, &start);) {
            if (start == QUARTER)
                writer.pending++;
            else
                put_bit_and_pending(&writer, start == HALF);
        }
    }
    /* Two more bits pick a quarter that lies within the interval. */
    writer.pending++;
    put_bit_and_pending(&writer, code.low >= QUARTER);
    while (writer.filled > 0)
        put_bit(&writer, 0);
    free(counts);
    return writer.size;
}

void textbook_decode(const cx_sequence *sequence, const uint8_t *data, size_t size,
                     uint16_t *symbols) {
    const uint32_t alphabet = sequence->alphabet;
    uint32_t *counts = new_counts(sequence);
    interval code = {0, 2 * HALF - 1};
    bit_reader reader = {.data = data, .size = size};
    uint64_t value = 0;
    for (int i = 0; i < CODE_BITS; i++)
        value = 2 * value + get_bit(&reader);
    for (size_t i = 0; i < sequence->length; i++) {
        uint32_t *below = counts + (size_t)sequence->cell[i] * (alphabet + 1);
        const uint64_t target =
            ((value - code.low + 1) * below[alphabet] - 1) / (code.high - code.low + 1);
        uint32_t symbol = 0;
        while (below[symbol + 1] <= target)
            symbol++;
        symbols[i] = (uint16_t)symbol;
        narrow_and_count(&code, below, alphabet, symbol);
        for (uint64_t start; expand(&code, &start);)
            value = 2 * (value - start) + get_bit(&reader);
    }
    free(counts);
}
