/* The decoder's side of a map: it learns each cell when it first needs it. */
#ifndef CX_CONTEXT_MAP_READER_H
#define CX_CONTEXT_MAP_READER_H

#include "context/band_stream.h"

typedef struct cx_map_reader {
    const cx_band_options *options;
    uint8_t *reversed; /* the stream from its end, where the map is */
    cx_decoder side;
    struct cx_read_part *parts;
    uint32_t part_count;
    uint32_t cells; /* over all the decisions */
} cx_map_reader;

/* Reads the map's header. Close the reader even if this fails. */
cx_status cx_map_reader_open(cx_map_reader *reader, const cx_bytes *stream, size_t samples,
                             const cx_band_options *options, cx_error *error);
void cx_map_reader_close(cx_map_reader *reader);

/* The cell of a decision that comes up for the first time in the raw context with this number and
 * key. CX_NO_CELL if the map has none. */
uint32_t cx_map_reader_next(cx_map_reader *reader, uint32_t decision, uint32_t context,
                            const uint64_t *key);

#endif
