#include "source/h264/syntax/bits.h"

#define MAX_LEADING_ZEROS 31U /* a code number is below 2^32 - 1 */

void cx_rbsp_require(cx_rbsp *bits, bool condition, const char *fault) {
    if (!condition && !bits->fault)
        bits->fault = fault;
}

bool cx_rbsp_flag(cx_rbsp *bits) {
    cx_rbsp_require(bits, bits->position / 8 < bits->size, "a header is cut short");
    if (bits->fault)
        return false;
    const size_t at = bits->position++;
    return bits->data[at / 8] >> (7 - at % 8) & 1;
}

uint32_t cx_rbsp_bits(cx_rbsp *bits, uint32_t count) {
    uint32_t value = 0;
    for (uint32_t i = 0; i < count; i++)
        value = value << 1 | (uint32_t)cx_rbsp_flag(bits);
    return bits->fault ? 0 : value;
}

uint32_t cx_rbsp_code(cx_rbsp *bits) {
    uint32_t zeros = 0;
    while (zeros <= MAX_LEADING_ZEROS && !cx_rbsp_flag(bits))
        zeros++;
    if (zeros > MAX_LEADING_ZEROS) {
        cx_rbsp_require(bits, false, "an Exp-Golomb code is too long");
        return 0;
    }
    const uint32_t suffix = cx_rbsp_bits(bits, zeros);
    return bits->fault ? 0 : (1U << zeros) - 1 + suffix;
}

uint32_t cx_rbsp_unsigned(cx_rbsp *bits, uint32_t most, const char *fault) {
    const uint32_t value = cx_rbsp_code(bits);
    cx_rbsp_require(bits, value <= most, fault);
    return bits->fault ? 0 : value;
}

int32_t cx_rbsp_signed(cx_rbsp *bits, int32_t least, int32_t most, const char *fault) {
    const uint32_t code = cx_rbsp_code(bits);
    const int32_t value = code % 2 ? (int32_t)(code / 2 + 1) : -(int32_t)(code / 2);
    cx_rbsp_require(bits, value >= least && value <= most, fault);
    return bits->fault ? 0 : value;
}

bool cx_rbsp_has_more(const cx_rbsp *bits) {
    if (bits->fault || bits->size == 0)
        return false;
    size_t stop_bit = 8 * bits->size - 1;
    for (uint32_t last = bits->data[bits->size - 1]; last && last % 2 == 0; last /= 2)
        stop_bit--;
    return bits->position < stop_bit;
}
