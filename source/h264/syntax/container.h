/* Files that are brought in place of an Annex B stream. */
#ifndef CX_SOURCE_H264_SYNTAX_CONTAINER_H
#define CX_SOURCE_H264_SYNTAX_CONTAINER_H

#include <ctxlab/core.h>

/* Refuses, by name, a file whose first bytes show that it is something else. */
cx_status cx_check_annex_b(const uint8_t *start, size_t size, cx_error *error);

#endif
