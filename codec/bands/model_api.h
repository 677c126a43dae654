/* What the rest of the codec needs from a model. */
#ifndef CX_CODEC_BANDS_MODEL_API_H
#define CX_CODEC_BANDS_MODEL_API_H

#include "codec/enhance/enhancer.h"

#include <ctxlab/codec.h>

/* The CRC-32 that ends the model's file. */
uint32_t cx_codec_model_identity(const cx_codec_model *model);

/* NULL if the model has none. */
const cx_enhancer *cx_codec_model_enhancer(const cx_codec_model *model);

/* The built-in model that new files use. */
cx_status cx_codec_model_newest(cx_codec_model **model, cx_error *error);

/* Any model that was ever built in. CX_ERROR_UNSUPPORTED if none has that identity. */
cx_status cx_codec_model_builtin(uint32_t identity, cx_codec_model **model, cx_error *error);

#endif
