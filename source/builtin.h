/* Built-in sources, written "name:key=value,key=value". A new one is a file, its declaration
 * below, and a line in the table of builtin.c. */
#ifndef CX_SOURCE_BUILTIN_H
#define CX_SOURCE_BUILTIN_H

#include <ctxlab/source.h>

#include <gsl/gsl_rng.h>

#define CX_MAX_PARAMETERS 8

typedef struct cx_parameter {
    const char *key;
    double preset, least, most;
    bool is_whole;
} cx_parameter;

/* A built-in has one of the two makers. `values` follows the order of `parameters`, and `random`
 * is already seeded. A maker that fails leaves its output empty. */
typedef struct cx_builtin {
    const char *name;
    cx_parameter parameters[CX_MAX_PARAMETERS]; /* those in use come first; "seed" is implied */
    cx_status (*make_picture)(const double *values, gsl_rng *random, cx_image *image,
                              cx_error *error);
    cx_status (*make_signal)(const double *values, gsl_rng *random, cx_plane *signal,
                             cx_error *error);
    /* Only for a Gaussian field: see cx_source_spectrum. */
    cx_status (*make_spectrum)(const double *values, cx_plane *spectrum, cx_error *error);
} cx_builtin;

extern const cx_builtin cx_builtin_field;
extern const cx_builtin cx_builtin_gmf;
extern const cx_builtin cx_builtin_leaves;

/* NULL if `source` names a file. */
const cx_builtin *cx_builtin_find(const char *source);

/* Fills `image` or `signal`, whichever the built-in makes. */
cx_status cx_builtin_run(const cx_builtin *builtin, const char *source, uint64_t seed,
                         cx_image *image, cx_plane *signal, cx_error *error);

#endif
