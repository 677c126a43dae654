/* Where pictures begin, and that each has every macroblock once. No profile with CABAC lets slices
 * come out of order, so a count is enough. */
#ifndef CX_SOURCE_H264_SYNTAX_PICTURE_H
#define CX_SOURCE_H264_SYNTAX_PICTURE_H

#include "source/h264/syntax/slice_header.h"

/* Starts from zeros. */
typedef struct cx_picture_tracker {
    uint64_t pictures; /* begun so far */
    cx_picture_identity identity;
    uint32_t picture_set;
    uint32_t macroblocks; /* of the latest picture; the caller adds each slice's */
    /* Since the last slice, a unit has come that may begin an access unit (7.4.1.2.3). Where two
     * streams were joined, nothing else may tell their pictures apart. */
    bool saw_boundary;
} cx_picture_tracker;

bool cx_picture_is_whole(const cx_picture_tracker *tracker);

/* Places a slice in this picture or the next. Returns why it fits neither, or NULL. */
const char *cx_picture_place(cx_picture_tracker *tracker, const cx_slice_header *header);

#endif
