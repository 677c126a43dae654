/* The reader, for a stream that has no path. */
#ifndef CX_SOURCE_H264_SYNTAX_READER_H
#define CX_SOURCE_H264_SYNTAX_READER_H

#include <ctxlab/h264.h>

#include <stdio.h>

/* Takes the file over, even on failure. Errors begin with `name`. */
cx_status cx_h264_open_file(FILE *file, const char *name, cx_h264_reader **reader, cx_error *error);

#endif
