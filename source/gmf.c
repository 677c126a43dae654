/* Vaisey and Jin's GM-F source (their section 3): a first-order Gauss-Markov sequence whose signs
 * are flipped at random afterwards. It has memory but no correlation. */
#include "source/builtin.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    RHO,
    LENGTH,
    FLIP
};

static cx_status make_gmf(const double *values, gsl_rng *random, cx_plane *signal,
                          cx_error *error) {
    const cx_status status = cx_plane_alloc(signal, (size_t)values[LENGTH], 1, error);
    if (status)
        return status;
    const double rho = values[RHO];
    const double innovation = sqrt(1 - rho * rho); /* keeps the variance at 1 */
    const unsigned long flip = (unsigned long)values[FLIP];
    double state = gsl_ran_gaussian_ziggurat(random, 1);
    unsigned long coins = 0;
    for (size_t i = 0; i < signal->width; i++, coins >>= 1) {
        /* Drawn even with flip=0, so that both forms have the same magnitudes. */
        if (i % 32 == 0)
            coins = gsl_rng_get(random);
        signal->data[i] = (float)state * (float)(1 - 2 * (int)(coins & flip));
        state = rho * state + gsl_ran_gaussian_ziggurat(random, innovation);
    }
    return CX_OK;
}

const cx_builtin cx_builtin_gmf = {
    .name = "gmf",
    .parameters =
        {
            [RHO] = {"rho", 0.9, -0.999999, 0.999999, false},
            [LENGTH] = {"n", 1e7, 1, CX_MAX_SAMPLES, true},
            [FLIP] = {"flip", 1, 0, 1, true},
        },
    .make_signal = make_gmf,
};
