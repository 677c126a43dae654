/* A first run of a user's designer, on a case small enough to cost nothing. */
#ifndef DESIGN_TRIAL_H
#define DESIGN_TRIAL_H

#include <ctxlab/context.h>

/* Fails if an answer is invalid, differs between two runs, or depends on earlier requests. */
cx_status try_designer(const cx_designer *designer, cx_error *error);

#endif
