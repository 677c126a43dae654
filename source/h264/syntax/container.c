#include "source/h264/syntax/container.h"

#include "core/memory.h"
#include "source/h264/syntax/remedies.h"

#include <string.h>

#define TS_SYNC 0x47U
#define TS_PACKET 188U
#define M2TS_STAMP 4U /* before each packet, on discs and in camcorders */
#define PS_PACK_HEADER 0xBAU
#define MPEG_SEQUENCE_HEADER 0xB3U

#define NOT_BARE ", not a bare H.264 stream"

static const struct {
    size_t offset;
    const char *mark, *refusal;
} SIGNATURES[] = {
    {4, "ftyp", "an MP4 or QuickTime file" NOT_BARE CX_EXTRACT},
    {4, "moov", "an MP4 or QuickTime file" NOT_BARE CX_EXTRACT},
    {4, "mdat", "an MP4 or QuickTime file" NOT_BARE CX_EXTRACT},
    {0, "\x1A\x45\xDF\xA3", "a Matroska (MKV) or WebM file" NOT_BARE CX_EXTRACT},
    {8, "AVI ", "an AVI file" NOT_BARE CX_EXTRACT},
    {0, "FLV\x01", "an FLV file" NOT_BARE CX_EXTRACT},
    {0, "YUV4MPEG2", "uncompressed Y4M video, not H.264" CX_ENCODE},
};

static bool has_packets(const uint8_t *start, size_t size, size_t stamp) {
    const size_t step = stamp + TS_PACKET;
    return size > stamp + 2 * step && start[stamp] == TS_SYNC && start[stamp + step] == TS_SYNC &&
           start[stamp + 2 * step] == TS_SYNC;
}

/* HEVC begins with a video or sequence parameter set, a delimiter or SEI, in layer 0. */
static bool is_hevc(const uint8_t header[2]) {
    return (header[0] == 32 << 1 || header[0] == 33 << 1 || header[0] == 35 << 1 ||
            header[0] == 39 << 1) &&
           header[1] == 1;
}

/* Other formats have start codes too, and differ in what follows the first. */
static const char *refusal_by_first_unit(const uint8_t header[2]) {
    if (is_hevc(header))
        return "HEVC (H.265), not H.264" CX_ENCODE;
    if (header[0] == PS_PACK_HEADER)
        return "an MPEG program stream" NOT_BARE CX_ENCODE;
    if (header[0] == MPEG_SEQUENCE_HEADER)
        return "MPEG-1 or MPEG-2 video, not H.264" CX_ENCODE;
    return NULL;
}

static const char *refusal_of(const uint8_t *start, size_t size) {
    for (size_t i = 0; i < CX_COUNT_OF(SIGNATURES); i++) {
        const size_t offset = SIGNATURES[i].offset, length = strlen(SIGNATURES[i].mark);
        if (size >= offset + length && memcmp(start + offset, SIGNATURES[i].mark, length) == 0)
            return SIGNATURES[i].refusal;
    }
    size_t zeros = 0;
    while (zeros < size && start[zeros] == 0)
        zeros++;
    if (zeros >= 2 && zeros + 2 < size && start[zeros] == 1)
        return refusal_by_first_unit(start + zeros + 1);
    if (has_packets(start, size, 0) || has_packets(start, size, M2TS_STAMP))
        return "an MPEG transport stream (TS)" NOT_BARE CX_EXTRACT;
    return NULL;
}

cx_status cx_check_annex_b(const uint8_t *start, size_t size, cx_error *error) {
    const char *refusal = refusal_of(start, size);
    return refusal ? CX_FAIL(error, CX_ERROR_UNSUPPORTED, "%s", refusal) : CX_OK;
}
