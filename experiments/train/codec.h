/* ctxlab train --codec: a model for `encode --model`. */
#ifndef TRAIN_CODEC_H
#define TRAIN_CODEC_H

#include "cli/console.h"

/* Takes train's words, less --codec. */
exit_status train_codec_command(int argc, char **argv);

#endif
