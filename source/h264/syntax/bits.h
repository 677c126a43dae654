/* The fixed-length and Exp-Golomb codes of headers: clauses 7.2 and 9.1 of H.264.
 *
 * The first fault sticks. From then on every read gives 0 and the position stays, so a parser needs
 * one check, at its end. */
#ifndef CX_SOURCE_H264_SYNTAX_BITS_H
#define CX_SOURCE_H264_SYNTAX_BITS_H

#include <ctxlab/core.h>

typedef struct cx_rbsp {
    const uint8_t *data;
    size_t size;
    size_t position;   /* in bits */
    const char *fault; /* NULL while all is well */
} cx_rbsp;

void cx_rbsp_require(cx_rbsp *bits, bool condition, const char *fault);

/* u(n), for at most 32 bits. */
uint32_t cx_rbsp_bits(cx_rbsp *bits, uint32_t count);
bool cx_rbsp_flag(cx_rbsp *bits);

/* ue(v) and se(v). A value out of range is the named fault. */
uint32_t cx_rbsp_unsigned(cx_rbsp *bits, uint32_t most, const char *fault);
int32_t cx_rbsp_signed(cx_rbsp *bits, int32_t least, int32_t most, const char *fault);
/* Either kind, where only its length or its identity matters. */
uint32_t cx_rbsp_code(cx_rbsp *bits);

/* more_rbsp_data(), for data whose last byte is not zero. */
bool cx_rbsp_has_more(const cx_rbsp *bits);

#endif
