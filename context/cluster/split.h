/* Making two cells of one. */
#ifndef CX_CLUSTER_SPLIT_H
#define CX_CLUSTER_SPLIT_H

#include "context/cluster/partition.h"

/* Splits the `most` cells with most distortion, or all that have two points; ties go to the lowest
 * cell. The partition must be up to date. CX_SPLIT_CLOSEST only plants seeds, and a Lloyd step
 * must follow; the other rules divide the members, and leave the partition up to date. */
cx_status cx_split_worst(cx_partition *partition, cx_split_rule rule, uint32_t most,
                         cx_error *error);

#endif
