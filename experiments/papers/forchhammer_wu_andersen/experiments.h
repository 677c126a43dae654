/* The experiments of section 6. */
#ifndef PAPERS_FORCHHAMMER_WU_ANDERSEN_EXPERIMENTS_H
#define PAPERS_FORCHHAMMER_WU_ANDERSEN_EXPERIMENTS_H

#include "papers/forchhammer_wu_andersen/footage.h"
#include "report/report.h"

/* As far as the paper's Table 2 goes. */
#define LARGEST_TEMPLATE 12U

/* Tables 1 and 2. */
cx_status report_first_question(const footage *map, report *run, cx_error *error);

/* Table 3. `pair` is another map and then this one, or has no frames. */
table *maps_table(void);
cx_status maps_add(table *results, const footage *map, const footage *pair, cx_error *error);

/* Table 4 and Figures 1 to 3, which get a panel for each sequence. */
typedef struct sequence_results {
    table *totals, *curves;
    plot *by_size, *by_frame, *first_question;
    size_t count;
} sequence_results;

cx_status sequences_add(sequence_results *results, const footage *sequence, report *run,
                        cx_error *error);

#endif
