/* Designs, codes and decodes every subband of a source, for each designer and number of cells. */
#ifndef SWEEP_MEASURE_H
#define SWEEP_MEASURE_H

#include "cli/options.h"
#include "cli/progress.h"
#include "sweep/results.h"
#include "sweep/settings.h"
#include "sweep/share.h"

/* Gives `result`, which has a name and no bands, those of `part`; they add 1 to `bar`. Inside a
 * parallel region, idle threads help. */
cx_status measure_bands(const band_set *set, const sweep_settings *settings, share part,
                        progress *bar, source_result *result, uint32_t *failed_subband,
                        cx_error *error);

/* Failures are printed; `results` is set to every source that worked. */
exit_status measure_sources(operands sources, const sweep_settings *settings,
                            sweep_results *results);

#endif
