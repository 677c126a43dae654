/* The slider over N in a sweep's report.html. */
#ifndef SWEEP_SLIDER_H
#define SWEEP_SLIDER_H

#include "report/report.h"
#include "sweep/results.h"

/* Does nothing unless the source has views of its cells. */
void report_slider(report *run, const source_result *result, bool from_model);

#endif
