#ifndef CX_SOURCE_H264_DATA_TABLES_H
#define CX_SOURCE_H264_DATA_TABLES_H

#include <stdint.h>

#define CX_CABAC_CONTEXTS 460

/* m and n, for I slices and then for each cabac_init_idc. */
extern const int8_t cx_cabac_starts[4][CX_CABAC_CONTEXTS][2];

/* rangeTabLPS and transIdxLPS. */
extern const uint8_t cx_cabac_lps_range[64][4];
extern const uint8_t cx_cabac_after_lps[64];

/* ctxIdxInc by scanning position, in a frame-coded 8x8 block. */
extern const uint8_t cx_significant_8x8[63], cx_last_8x8[63];

#endif
