/* A paper's figures beside ours, with a verdict that follows from the two numbers. */
#ifndef PAPERS_CLAIMS_H
#define PAPERS_CLAIMS_H

#include "report/table.h"

typedef struct claim {
    const char *quantity;
    double paper, ours;
    double tolerance; /* the widest gap that counts as agreement */
    bool is_count;
} claim;

table *claims_table(void);
void claims_add(table *claims, claim entry);

#endif
