/* The built-in designers, one file each in designers/. */
#ifndef CX_CONTEXT_DESIGNERS_H
#define CX_CONTEXT_DESIGNERS_H

#include <ctxlab/context.h>

extern const cx_designer cx_designer_raw;
extern const cx_designer cx_designer_gla;

#endif
