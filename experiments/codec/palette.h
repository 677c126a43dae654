/* encode --palette, and decode for its files. */
#ifndef CODEC_PALETTE_H
#define CODEC_PALETTE_H

#include "cli/options.h"

exit_status palette_encode(const operands *images, const char *scheme, const char *output);
exit_status palette_decode(const char *input, const cx_bytes *file, const char *output);

/* True if the name ends as an image that cx_image_write makes. */
bool is_writable_image(const char *name);

#endif
