/* A band's moments, and the generalized Gaussian that matches them. */
#ifndef INSPECT_STATISTICS_H
#define INSPECT_STATISTICS_H

#include <ctxlab/core.h>

typedef struct moments {
    double mean, variance;
    double deviation; /* the mean distance from the mean */
    double least, most;
} moments;

moments moments_of(const cx_plane *band);

/* The density is proportional to exp(-(|x| / scale)^shape): shape 2 is Gauss's, 1 is Laplace's. */
typedef struct generalized_gaussian {
    double shape, scale;
} generalized_gaussian;

/* Matches the variance and the deviation. Both members are NaN if no shape does. */
generalized_gaussian generalized_gaussian_fit(const moments *band);
double generalized_gaussian_density(generalized_gaussian fit, double x);

#endif
