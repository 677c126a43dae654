/* Taps come from editors, shells and PDF files, each with its own encoding and minus sign. */
#include "wavelet/taps.h"

#define BYTE_ORDER_MARK 0xFEFFU

typedef enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG
} encoding;

/* With no mark, UTF-16 shows by the zero half of its first character. */
static encoding encoding_of(const cx_bytes *text) {
    if (text->size < 2)
        return UTF8;
    const uint8_t first = text->data[0], second = text->data[1];
    if ((first == 0xFF && second == 0xFE) || second == 0)
        return UTF16_LITTLE;
    return (first == 0xFE && second == 0xFF) || first == 0 ? UTF16_BIG : UTF8;
}

static bool continues(const cx_bytes *text, size_t at) {
    return at < text->size && (text->data[at] & 0xC0U) == 0x80U;
}

/* A byte that starts no UTF-8 sequence is read as Latin-1. */
static uint32_t next_character(const cx_bytes *text, encoding form, size_t *at) {
    const uint32_t first = text->data[(*at)++];
    if (form != UTF8) {
        const uint32_t second = text->data[(*at)++]; /* at worst, the NUL after the data */
        return form == UTF16_BIG ? first << 8 | second : second << 8 | first;
    }
    if (first < 0xC0U || !continues(text, *at))
        return first;
    uint32_t code = first & (first < 0xE0U ? 0x1FU : 0x0FU);
    while (continues(text, *at))
        code = code << 6 | (text->data[(*at)++] & 0x3FU);
    return code;
}

static uint8_t plain(uint32_t code) {
    switch (code) {
    case '\r':
        return '\n';
    case 0x2013: /* en dash */
    case 0x2212: /* minus sign */
        return '-';
    case 0xA0: /* no-break space */
    case BYTE_ORDER_MARK:
        return ' ';
    default:
        return code > 0 && code < 0x7F ? (uint8_t)code : (uint8_t)'?';
    }
}

void cx_taps_plain_text(cx_bytes *text) {
    const encoding form = encoding_of(text);
    size_t size = 0;
    uint32_t previous = 0;
    for (size_t at = 0; at < text->size;) {
        const uint32_t code = next_character(text, form, &at);
        if (code != '\n' || previous != '\r')
            text->data[size++] = plain(code);
        previous = code;
    }
    text->data[size] = 0;
    text->size = size;
}
