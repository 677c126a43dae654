#include "papers/claims.h"

#include "cli/heap.h"

#include <math.h>

table *claims_table(void) {
    static const table_column columns[] = {
        {"quantity", 0}, {"paper", 4}, {"ours", 4}, {"verdict", 0}};
    return table_new("comparison", "The paper's figures beside ours", columns, COUNT_OF(columns));
}

static const char *verdict(double paper, double ours, double tolerance) {
    if (fabs(ours - paper) <= tolerance)
        return "agrees";
    return ours < paper ? "ours is lower" : "ours is higher";
}

static void put_value(table *claims, double value, bool is_count) {
    if (is_count)
        table_integer(claims, llround(value));
    else
        table_real(claims, value);
}

void claims_add(table *claims, claim entry) {
    table_text(claims, entry.quantity);
    put_value(claims, entry.paper, entry.is_count);
    put_value(claims, entry.ours, entry.is_count);
    table_text(claims, verdict(entry.paper, entry.ours, entry.tolerance));
}
