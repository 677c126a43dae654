/* Designs, codes and decodes every subband of a source, for each designer and number of cells. */
#ifndef SWEEP_MEASURE_H
#define SWEEP_MEASURE_H

#include "cli/options.h"
#include "sweep/results.h"
#include "sweep/settings.h"

cx_status measure_source(const char *source, const sweep_settings *settings, source_result *result,
                         cx_error *error);

/* One source at a time. Failures are printed; `results` gets every source that worked. */
exit_status measure_sources(operands sources, const sweep_settings *settings,
                            sweep_results *results);

#endif
