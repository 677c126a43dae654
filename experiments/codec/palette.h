/* encode --palette, and decode for its files. */
#ifndef CODEC_PALETTE_H
#define CODEC_PALETTE_H

#include "cli/options.h"

exit_status palette_encode(const operands *images, const char *scheme, const char *output);
exit_status palette_decode(const char *input, const cx_bytes *file, const char *output);

#endif
