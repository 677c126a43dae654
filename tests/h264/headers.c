/* Header syntax that x264 never writes, spelt out by hand. */
#include "tests/support/support.h"

#include "source/h264/syntax/slice_header.h"

#include <stdlib.h>
#include <string.h>

/* A word is a string of bits, or `u` and a number for ue(v). */
#define MAIN_PROFILE "01001101 00000000 00011110 u0 u0 "
#define SEQUENCE(size, frames_only) MAIN_PROFILE "u2 u1 0 " size " " frames_only " 1"
#define PLAIN_SEQUENCE SEQUENCE("u10 u8", "1")
#define PLAIN_PICTURE "u0 u0 1 0 u0 u0 u0 0 00 u0 u0 u0 0 0 0"

static uint8_t bytes[64];
static size_t bit_count;

static void put_bit(bool bit) {
    bytes[bit_count / 8] |= (uint8_t)(bit << (7 - bit_count % 8));
    bit_count++;
}

static void put_code(unsigned long value) {
    int length = 0;
    for (; (value + 1) >> (length + 1); length++)
        put_bit(false);
    for (; length >= 0; length--)
        put_bit((value + 1) >> length & 1);
}

/* Ends as a parameter set does, or as a slice header with one byte of data. */
static cx_rbsp spell(const char *text, bool is_slice) {
    memset(bytes, 0, sizeof bytes);
    bit_count = 0;
    for (; *text; text++) {
        if (*text == 'u') {
            put_code(strtoul(text + 1, NULL, 10));
            text += strspn(text + 1, "0123456789");
        } else if (*text != ' ') {
            put_bit(*text == '1');
        }
    }
    while (is_slice && bit_count % 8)
        put_bit(true);
    put_bit(true);
    return (cx_rbsp){.data = bytes, .size = (bit_count + 7) / 8};
}

static cx_error read_headers(const char *sequence, const char *picture, const char *slice,
                             cx_slice_header *header) {
    cx_parameter_sets sets = {0};
    cx_rbsp bits = spell(sequence, false);
    cx_read_sequence_set(&bits, &sets);
    assert_null(bits.fault);
    bits = spell(picture, false);
    cx_read_picture_set(&bits, &sets);
    assert_null(bits.fault);
    bits = spell(slice, true);
    cx_error error = {0};
    *header = (cx_slice_header){.picture.is_reference = true};
    cx_read_slice_header(&bits, &sets, header, &error);
    assert_null(bits.fault);
    return error;
}

static void a_b_slice_with_every_option(void **state) {
    (void)state;
    cx_slice_header header;
    const cx_error error =
        read_headers(MAIN_PROFILE "u1 0 u3 u4 u2 u5 u6 u4 0 u10 u8 1 0", /* order type 1 */
                     "u0 u0 1 1 u0 u0 u0 0 01 u3 u0 u0 1 0 1",           /* QP 28 */
                     "u7 u6 u0 0101 u9 u2 u0 "                           /* to redundant_pic_cnt */
                     "1 1 u1 u0 "                                        /* 2 and 1 references */
                     "1 u0 u4 u2 u1 u3 1 u1 u0 u3 "                      /* their modifications */
                     "u5 u5 1 u9 u2 0 0 1 u1 u2 u3 u4 1 u7 u7 0 "        /* their weights */
                     "1 u1 u4 u2 u4 u3 u4 u4 u4 u4 u5 u6 u4 u0 "         /* each marking */
                     "u2 u6 u0 u1 u2",                                   /* QP - 3, deblocking */
                     &header);
    assert_ok(error.status);
    assert_int_equal(header.type, CX_SLICE_B);
    assert_int_equal(header.first_macroblock, 7);
    assert_int_equal(header.picture.frame_num, 5);
    assert_int_equal(header.setup.references[0], 2);
    assert_int_equal(header.setup.references[1], 1);
    assert_int_equal(header.setup.cabac_init_idc, 2);
    assert_int_equal(header.qp, 25);
    assert_int_equal(header.setup.size, 1);
}

static void refusals_and_limits(void **state) {
    (void)state;
    static const struct {
        const char *sequence, *picture, *slice, *cause;
        cx_status status;
    } CASES[] = {
        {SEQUENCE("u10 u8", "0 0"), PLAIN_PICTURE, "u0 u2 u0 0000 1", "PAFF", CX_ERROR_UNSUPPORTED},
        {PLAIN_SEQUENCE, "u0 u0 0 0 u1", "u0 u2 u0", "slice groups", CX_ERROR_UNSUPPORTED},
        {PLAIN_SEQUENCE, PLAIN_PICTURE, "u0 u3 u0", "SP or SI", CX_ERROR_UNSUPPORTED},
        {PLAIN_SEQUENCE, PLAIN_PICTURE, "u0 u9 u0", "SP or SI", CX_ERROR_UNSUPPORTED},
        {SEQUENCE("u511 u271", "1"), PLAIN_PICTURE, "u0 u2 u0 0000 0 u0", "", CX_OK},
        {SEQUENCE("u511 u272", "1"), PLAIN_PICTURE, "u0 u2 u0", "512x273", CX_ERROR_LIMIT},
        {SEQUENCE("u4294967294 u0", "1"), PLAIN_PICTURE, "u0 u2 u0", "6.2", CX_ERROR_LIMIT},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        cx_slice_header header;
        const cx_error error =
            read_headers(CASES[i].sequence, CASES[i].picture, CASES[i].slice, &header);
        assert_int_equal(error.status, CASES[i].status);
        assert_contains(error.message, CASES[i].cause);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_b_slice_with_every_option),
        cmocka_unit_test(refusals_and_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
