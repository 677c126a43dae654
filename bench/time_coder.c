/* time-coder IMAGE: nanoseconds a symbol to encode and to decode, and the bytes written, for the
 * library's coder and then the textbook's. Both code the image's subbands as one sequence. */
#include "support.h"
#include "textbook_coder.h"

#include <ctxlab/ctxlab.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEVELS = 3,
    ALPHABET = 24
};

typedef struct trial {
    cx_sequence sequence;
    cx_estimator estimator;
    uint32_t *cell;
    uint16_t *symbols, *decoded;
    cx_bytes ours, textbook;
} trial;

/* A symbol's cell is its subband and the symbol before it. */
static void append_band(trial *t, const cx_plane *band, uint32_t subband) {
    cx_error error;
    cx_symbols symbols;
    cx_quantizer *quantizer;
    cx_quant_settings settings = cx_quant_defaults();
    settings.symbols = ALPHABET;
    must(cx_quantizer_fit(&settings, band, &quantizer, &error), &error);
    must(cx_quantize(quantizer, band, &symbols, &error), &error);
    cx_quantizer_free(quantizer);
    for (size_t i = 0; i < symbols.width * symbols.height; i++) {
        t->cell[t->sequence.length] = subband * ALPHABET + (i ? symbols.data[i - 1] : symbols.zero);
        t->symbols[t->sequence.length++] = symbols.data[i];
    }
    cx_symbols_free(&symbols);
}

static cx_plane transformed(const char *source) {
    cx_error error;
    cx_source_info info;
    cx_filter *filter;
    cx_plane samples, coefficients;
    must(cx_source_load(source, 1, &samples, &info, &error), &error);
    must(cx_plane_alloc(&coefficients, samples.width, samples.height, &error), &error);
    must(cx_filter_open("9/7", &filter, &error), &error);
    must(cx_wavelet_forward(filter, &samples, LEVELS, &coefficients, &error), &error);
    cx_filter_close(filter);
    cx_plane_free(&samples);
    return coefficients;
}

static trial open_trial(const char *source) {
    cx_plane coefficients = transformed(source);
    const size_t length = coefficients.width * coefficients.height;
    trial t = {.estimator = cx_estimator_defaults(),
               .cell = zeroed(length, sizeof(uint32_t)),
               .symbols = zeroed(length, sizeof(uint16_t)),
               .decoded = zeroed(length, sizeof(uint16_t)),
               .textbook.data = zeroed(textbook_bound(length), 1)};
    t.sequence = (cx_sequence){
        .alphabet = ALPHABET, .cells = cx_subband_count(LEVELS) * ALPHABET, .cell = t.cell};
    for (uint32_t subband = 0; subband < cx_subband_count(LEVELS); subband++) {
        const cx_plane band = cx_subband_view(&coefficients, LEVELS, subband);
        append_band(&t, &band, subband);
    }
    cx_plane_free(&coefficients);
    return t;
}

static void close_trial(trial *t) {
    cx_bytes_free(&t->ours);
    free(t->textbook.data);
    free(t->decoded);
    free(t->symbols);
    free(t->cell);
}

static void encode_ours(void *job) {
    trial *t = job;
    cx_error error;
    cx_bytes_free(&t->ours);
    must(cx_sequence_encode(&t->sequence, &t->estimator, t->symbols, &t->ours, &error), &error);
}

static void decode_ours(void *job) {
    trial *t = job;
    cx_error error;
    must(cx_sequence_decode(&t->sequence, &t->estimator, t->ours.data, t->ours.size, t->decoded,
                            &error),
         &error);
}

static void encode_textbook(void *job) {
    trial *t = job;
    t->textbook.size = textbook_encode(&t->sequence, t->symbols, t->textbook.data);
}

static void decode_textbook(void *job) {
    trial *t = job;
    textbook_decode(&t->sequence, t->textbook.data, t->textbook.size, t->decoded);
}

static void time_coder(trial *t, void (*encode)(void *), void (*decode)(void *),
                       const cx_bytes *stream) {
    const size_t size = t->sequence.length * sizeof(uint16_t);
    const double scale = 1e9 / (double)t->sequence.length;
    memset(t->decoded, 0xff, size);
    const double encoding = least_seconds(encode, t);
    const double decoding = least_seconds(decode, t);
    if (memcmp(t->symbols, t->decoded, size) != 0)
        stop("a coder did not decode its own stream");
    printf("%.3f %.3f %zu\n", encoding * scale, decoding * scale, stream->size);
}

int main(int argc, char **argv) {
    if (argc != 2)
        stop("usage: time-coder IMAGE");
    trial t = open_trial(argv[1]);
    time_coder(&t, encode_ours, decode_ours, &t.ours);
    time_coder(&t, encode_textbook, decode_textbook, &t.textbook);
    close_trial(&t);
    return 0;
}
