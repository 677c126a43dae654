/* The built-in designers, one file each in designers/. */
#ifndef CX_CONTEXT_DESIGNERS_H
#define CX_CONTEXT_DESIGNERS_H

#include <ctxlab/context.h>

extern const cx_designer cx_designer_raw;
extern const cx_designer cx_designer_gla;
extern const cx_designer cx_designer_lloyd;
extern const cx_designer cx_designer_mcecq;
extern const cx_designer cx_designer_mclcq;
extern const cx_designer cx_designer_counts;
extern const cx_designer cx_designer_grasp;
extern const cx_designer cx_designer_exchange;
extern const cx_designer cx_designer_tree;
extern const cx_designer cx_designer_magnitude;
extern const cx_designer cx_designer_ebcot;

#endif
