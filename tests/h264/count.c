/* Prints what the reader finds in a stream, as lines of NAME COUNT, for streams.sh to compare. */
#include <ctxlab/h264.h>

#include <inttypes.h>
#include <stdio.h>

static const char *const KIND_NAMES[CX_MACROBLOCK_KINDS] = {
    "i4x4", "i8x8", "i16x16", "pcm", "skip", "direct", "16x16", "16x8", "8x16", "8x8",
};

typedef struct totals {
    uint64_t pictures, slices, bytes, data_bits;
    double attributed_bits;
    uint64_t kinds[CX_MACROBLOCK_KINDS];
} totals;

static void add_slice(totals *sum, const cx_h264_slice *slice) {
    sum->pictures = slice->picture + 1;
    sum->slices++;
    sum->bytes += slice->stream_bytes;
    sum->data_bits += slice->data_bits;
    sum->attributed_bits += slice->other_bits;
    for (size_t i = 0; i < slice->bin_count; i++)
        sum->attributed_bits += (double)slice->bins[i].cost / CX_BIN_COST_PARTS;
    for (size_t kind = 0; kind < CX_MACROBLOCK_KINDS; kind++)
        sum->kinds[kind] += slice->kinds[kind];
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    cx_error error;
    cx_h264_reader *reader = NULL;
    const cx_h264_slice *slice = NULL;
    totals sum = {0};
    cx_status status = cx_h264_open(argv[1], &reader, &error);
    if (!status)
        status = cx_h264_next(reader, &slice, &error);
    for (; slice; status = cx_h264_next(reader, &slice, &error))
        add_slice(&sum, slice);
    cx_h264_close(reader);
    if (status) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("pictures %" PRIu64 "\nslices %" PRIu64 "\nbytes %" PRIu64 "\n", sum.pictures,
           sum.slices, sum.bytes);
    printf("data_bits %" PRIu64 "\nattributed_bits %.0f\n", sum.data_bits, sum.attributed_bits);
    for (size_t kind = 0; kind < CX_MACROBLOCK_KINDS; kind++)
        printf("%s %" PRIu64 "\n", KIND_NAMES[kind], sum.kinds[kind]);
    return 0;
}
