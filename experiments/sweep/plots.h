/* A sweep's rows as curves against N. Several sources are pooled, weighted by their samples. */
#ifndef SWEEP_PLOTS_H
#define SWEEP_PLOTS_H

#include "report/plot.h"
#include "sweep/results.h"
#include "sweep/settings.h"

/* A panel for each subband: one designer's entropy, coded and total, and the raw contexts'. */
plot *dilution_plot(const char *name, const sweep_results *results, const sweep_settings *settings,
                    const cx_designer *designer);

/* Adds "dilution" to the report; for several designers, "designers" and "dilution-NAME". Under a
 * model, "held-out" takes the place of "dilution". */
void report_sweep_plots(report *run, const sweep_results *results, const sweep_settings *settings);

#endif
