/* A sweep's rows as tables. */
#ifndef SWEEP_TABLES_H
#define SWEEP_TABLES_H

#include "report/table.h"
#include "sweep/results.h"
#include "sweep/settings.h"

/* Every row, in the columns of `sweep --csv`. */
table *rows_table(const char *name, const sweep_results *results);

/* One source's rows for people, with the best of each subband and designer marked. */
table *source_table(const source_result *result);

/* Each source's subbands summed, in bits a pixel. */
table *summary_table(const sweep_results *results, const sweep_settings *settings);

/* Says under a table what the rates leave out. */
void note_omissions(table *rates);

#endif
