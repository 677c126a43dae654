/* GRASP on plain arrays: Mrak, Marpe and Wiegand, "A context modeling algorithm and its
 * application in video compression", section 3. */
#ifndef CX_CONTEXT_TREES_GRASP_TREE_H
#define CX_CONTEXT_TREES_GRASP_TREE_H

#include "entropy/range_coder.h"

#define CX_GRASP_MAX_PARAMETERS 32U
/* Bounds the memory that a damaged stream can claim. */
#define CX_GRASP_MAX_NODES (1U << 18)

/* A basic context. Only those that occur are listed, and a pattern may be listed twice. */
typedef struct cx_grasp_context {
    uint32_t pattern; /* bit j is the context parameter y_j */
    uint32_t counts[2];
} cx_grasp_context;

typedef struct cx_grasp_settings {
    uint32_t parameters; /* N */
    double kappa;        /* the initial count of both symbols */
    /* If set, the cost of a leaf in place of the adaptive code length. Section 3.3 needs it, to
     * choose an initial state and pay for it. It must not be negative. */
    double (*leaf_bits)(const uint64_t counts[2], const void *user);
    const void *user;
    double least_leaf_bits; /* no leaf costs less: it only saves growing */
} cx_grasp_settings;

typedef struct cx_grasp_node {
    uint32_t child;     /* after a 0; the next node is after a 1. It is 0 in a leaf */
    uint32_t parameter; /* of an inner node */
    uint32_t cell;      /* of a leaf, counted from the left */
} cx_grasp_node;

typedef struct cx_grasp_tree {
    uint32_t parameters, size, leaves;
    double bits; /* J(root) of a designed tree: its code length and model cost */
    size_t capacity;
    cx_grasp_node *nodes;
} cx_grasp_tree;

/* Grows by reordering and selects by pruning. It shuffles `contexts`. Release the tree afterwards,
 * even on failure. */
cx_status cx_grasp_design(cx_grasp_context *contexts, size_t count,
                          const cx_grasp_settings *settings, cx_grasp_tree *tree, cx_error *error);
void cx_grasp_release(cx_grasp_tree *tree);

/* A node at depth d takes log2(N - d + 1) bits, which mc(d) rounds up. */
void cx_grasp_write(const cx_grasp_tree *tree, cx_encoder *encoder);
cx_status cx_grasp_read(cx_decoder *decoder, uint32_t parameters, cx_grasp_tree *tree,
                        cx_error *error);

static inline uint32_t cx_grasp_cell(const cx_grasp_tree *tree, uint32_t pattern) {
    const cx_grasp_node *node = tree->nodes;
    while (node->child)
        node = &tree->nodes[node->child + (pattern >> node->parameter & 1)];
    return node->cell;
}

#endif
