/* What a file in targets/ defines, and what it may use. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <ctxlab/ctxlab.h>

#include <stdlib.h>

/* Tries one input, in a copy of exactly its size that it may change. True if it was accepted. */
bool fuzz_try(uint8_t *data, size_t size);

/* Passes valid inputs to add_seed. */
void fuzz_make_seeds(void);
void add_seed(const void *data, size_t size);
void add_text_seed(const char *text);

/* libFuzzer's way in. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
bool try_copy(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : broken(#condition, __FILE__, __LINE__))
_Noreturn void broken(const char *condition, const char *file, int line);

/* True for CX_OK. A refusal must come with a message. */
bool accepted(cx_status status, const cx_error *error);

/* Makes the last four bytes the CRC-32 of the rest, or hardly any mutation would get past it. */
void mend_crc(uint8_t *data, size_t size);

/* Reads every sample, which must lie within the image's own range. */
void check_image(const cx_image *image);

/* A corner of a built-in picture, a different one for each channel. */
cx_image small_picture(size_t width, size_t height, uint32_t channels, uint32_t maxval);

#endif
