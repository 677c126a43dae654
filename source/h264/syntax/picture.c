#include "source/h264/syntax/picture.h"

static bool is_same_picture(const cx_picture_identity *a, const cx_picture_identity *b) {
    return a->is_idr == b->is_idr && a->is_reference == b->is_reference &&
           a->frame_num == b->frame_num && a->idr_pic_id == b->idr_pic_id &&
           a->order_codes[0] == b->order_codes[0] && a->order_codes[1] == b->order_codes[1] &&
           a->width == b->width && a->height == b->height;
}

bool cx_picture_is_whole(const cx_picture_tracker *tracker) {
    return tracker->macroblocks == tracker->identity.width * tracker->identity.height;
}

const char *cx_picture_place(cx_picture_tracker *tracker, const cx_slice_header *header) {
    const bool is_same = is_same_picture(&tracker->identity, &header->picture);
    const bool may_begin =
        !is_same || tracker->saw_boundary || tracker->picture_set != header->picture_set;
    if (may_begin && cx_picture_is_whole(tracker)) {
        tracker->pictures++;
        tracker->identity = header->picture;
        tracker->macroblocks = 0;
    } else if (!is_same) {
        return "the last macroblocks of the picture before are missing";
    }
    tracker->picture_set = header->picture_set;
    tracker->saw_boundary = false;
    if (header->first_macroblock < tracker->macroblocks)
        return "a slice repeats macroblocks of its picture";
    if (header->first_macroblock > tracker->macroblocks)
        return "macroblocks are missing before this slice";
    return NULL;
}
