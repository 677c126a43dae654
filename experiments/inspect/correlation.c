/* Lines are cut into blocks, and each is correlated with itself and the MOST_LAG samples that
 * follow. The blocks' spectra add up to the exact sums, in fixed memory. */
#include "inspect/correlation.h"

#include <math.h>

#define FFT_SIZE 256U
#define BINS (FFT_SIZE / 2 + 1)
#define BLOCK (FFT_SIZE - MOST_LAG)

/* Magnitudes whose variance is below this share of the values' differ only by rounding. */
#define LEAST_VARIATION 1e-10

typedef struct correlator {
    double samples[FFT_SIZE];
    fftw_complex extended[BINS], block[BINS], sum[BINS];
    fftw_plan of_extended, of_block;
} correlator;

/* `samples` holds a block and what follows it. */
static void add_block(correlator *work) {
    fftw_execute(work->of_extended);
    for (size_t i = BLOCK; i < FFT_SIZE; i++)
        work->samples[i] = 0;
    fftw_execute(work->of_block);
    for (size_t i = 0; i < BINS; i++) {
        const double *a = work->block[i];
        const double *b = work->extended[i];
        work->sum[i][0] += a[0] * b[0] + a[1] * b[1];
        work->sum[i][1] += a[0] * b[1] - a[1] * b[0];
    }
}

static double centred(float value, const moments *known, quantity what) {
    return what == VALUES ? value - known->mean : fabs(value - known->mean) - known->deviation;
}

autocorrelation autocorrelation_of(const cx_plane *band, const moments *known, quantity what,
                                   direction way) {
    const bool rows = way == ALONG_ROWS;
    const size_t lines = rows ? band->height : band->width;
    const size_t length = rows ? band->width : band->height;
    const size_t line_step = rows ? band->stride : 1;
    const size_t step = rows ? 1 : band->stride;
    const double variance =
        known->variance - (what == VALUES ? 0 : known->deviation * known->deviation);
    autocorrelation found;
    for (size_t lag = 0; lag <= MOST_LAG; lag++)
        found.at[lag] = NAN;
    if (length < 2 || known->variance <= 0 || variance <= LEAST_VARIATION * known->variance)
        return found;

    correlator work = {0};
    work.of_extended = fftw_plan_dft_r2c_1d(FFT_SIZE, work.samples, work.extended, REPEATABLE_PLAN);
    work.of_block = fftw_plan_dft_r2c_1d(FFT_SIZE, work.samples, work.block, REPEATABLE_PLAN);
    fftw_plan back = fftw_plan_dft_c2r_1d(FFT_SIZE, work.sum, work.samples, REPEATABLE_PLAN);
    for (size_t line = 0; line < lines; line++)
        for (size_t start = 0; start < length; start += BLOCK) {
            const float *first = band->data + line * line_step + start * step;
            for (size_t i = 0; i < FFT_SIZE; i++)
                work.samples[i] = start + i < length ? centred(first[i * step], known, what) : 0;
            add_block(&work);
        }
    fftw_execute(back);
    for (size_t lag = 0; lag <= MOST_LAG && lag < length; lag++)
        found.at[lag] = work.samples[lag] / work.samples[0];
    fftw_destroy_plan(back);
    fftw_destroy_plan(work.of_block);
    fftw_destroy_plan(work.of_extended);
    return found;
}
