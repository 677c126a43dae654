/* Growing and pruning are one recursion, so the full tree of 2^N leaves never exists. */
#include "context/trees/grasp_tree.h"

#include "core/memory.h"
#include "entropy/code_length.h"

#include <math.h>

typedef struct growth {
    const cx_grasp_settings *settings;
    cx_grasp_tree *tree;
    bool out_of_memory;
} growth;

typedef struct population {
    uint64_t counts[2];
    uint64_t where_set[CX_GRASP_MAX_PARAMETERS][2];
    uint32_t varying; /* the parameters that take both values */
} population;

static uint32_t bits_below(uint32_t position) {
    return (uint32_t)(((uint64_t)1 << position) - 1);
}

static uint32_t count_bits(uint32_t set) {
    return (uint32_t)__builtin_popcount(set);
}

static bool add_nodes(cx_grasp_tree *tree, uint32_t count) {
    cx_grasp_node *nodes = cx_grow(tree->nodes, &tree->capacity, tree->size + count, sizeof *nodes);
    if (!nodes)
        return false;
    tree->nodes = nodes;
    while (count--)
        nodes[tree->size++] = (cx_grasp_node){0};
    return true;
}

static cx_status start_tree(cx_grasp_tree *tree, uint32_t parameters, cx_error *error) {
    *tree = (cx_grasp_tree){.parameters = parameters};
    if (parameters > CX_GRASP_MAX_PARAMETERS)
        return CX_FAIL(error, CX_ERROR_LIMIT, "GRASP takes at most %u context parameters, not %u",
                       CX_GRASP_MAX_PARAMETERS, parameters);
    return add_nodes(tree, 1) ? CX_OK : CX_OUT_OF_MEMORY(error);
}

/* mc(d) = ceil(log2(N - d + 1)), where N - d parameters are unused. */
static double model_cost(uint32_t unused) {
    return unused ? 32 - __builtin_clz(unused) : 0;
}

static double code_length(const cx_grasp_settings *settings, const uint64_t counts[2]) {
    return settings->leaf_bits ? settings->leaf_bits(counts, settings->user)
                               : cx_adaptive_bits_listed(counts, 2, 2, settings->kappa);
}

static population populate(const cx_grasp_context *contexts, size_t count, uint32_t unused) {
    population node = {0};
    for (size_t i = 0; i < count; i++) {
        node.counts[0] += contexts[i].counts[0];
        node.counts[1] += contexts[i].counts[1];
        node.varying |= (contexts[i].pattern ^ contexts[0].pattern) & unused;
        for (uint32_t set = contexts[i].pattern & unused; set; set &= set - 1) {
            node.where_set[__builtin_ctz(set)][0] += contexts[i].counts[0];
            node.where_set[__builtin_ctz(set)][1] += contexts[i].counts[1];
        }
    }
    return node;
}

/* Section 3.1, step 2: the arg min of L_j. */
static uint32_t best_parameter(const cx_grasp_settings *settings, const population *node,
                               uint32_t unused, double length) {
    const double unsplit = length + code_length(settings, (const uint64_t[2]){0, 0});
    double least = INFINITY;
    uint32_t best = 0;
    for (; unused; unused &= unused - 1) {
        const uint32_t j = (uint32_t)__builtin_ctz(unused);
        const uint64_t *set = node->where_set[j];
        const uint64_t clear[2] = {node->counts[0] - set[0], node->counts[1] - set[1]};
        const double bits = node->varying >> j & 1
                                ? code_length(settings, clear) + code_length(settings, set)
                                : unsplit;
        if (bits < least) {
            least = bits;
            best = j;
        }
    }
    return best;
}

/* Moves the contexts whose parameter is 0 to the front, and counts them. */
static size_t partition(cx_grasp_context *contexts, size_t count, uint32_t parameter) {
    size_t clear = 0;
    for (size_t i = 0; i < count; i++) {
        const cx_grasp_context context = contexts[i];
        if (!(context.pattern >> parameter & 1)) {
            contexts[i] = contexts[clear];
            contexts[clear++] = context;
        }
    }
    return clear;
}

/* Returns J(s) of equation (1). */
static double grow(growth *work, uint32_t index, cx_grasp_context *contexts, size_t count,
                   uint32_t unused) {
    cx_grasp_tree *tree = work->tree;
    const population node = populate(contexts, count, unused);
    const double length = code_length(work->settings, node.counts);
    const uint32_t child = tree->size, cell = tree->leaves, choices = count_bits(unused);

    /* Where no split could survive the pruning, none is grown. */
    const bool may_pay = node.varying && node.counts[0] && node.counts[1] &&
                         length > 2 * (model_cost(choices - 1) + work->settings->least_leaf_bits) &&
                         child + 2 <= CX_GRASP_MAX_NODES;
    if (may_pay && !add_nodes(tree, 2)) {
        work->out_of_memory = true;
    } else if (may_pay) {
        const uint32_t j = best_parameter(work->settings, &node, unused, length);
        const uint32_t rest = unused & ~(1U << j);
        const size_t clear = partition(contexts, count, j);
        double children = grow(work, child, contexts, clear, rest);
        if (children < length)
            children += grow(work, child + 1, contexts + clear, count - clear, rest);
        if (children < length) {
            tree->nodes[index] = (cx_grasp_node){.child = child, .parameter = j};
            return children + model_cost(choices);
        }
    }
    tree->size = child;
    tree->leaves = cell + 1;
    tree->nodes[index] = (cx_grasp_node){.cell = cell};
    return length + model_cost(choices);
}

cx_status cx_grasp_design(cx_grasp_context *contexts, size_t count,
                          const cx_grasp_settings *settings, cx_grasp_tree *tree, cx_error *error) {
    const cx_status status = start_tree(tree, settings->parameters, error);
    if (status)
        return status;
    growth work = {.settings = settings, .tree = tree};
    tree->bits = grow(&work, 0, contexts, count, bits_below(settings->parameters));
    return work.out_of_memory ? CX_OUT_OF_MEMORY(error) : CX_OK;
}

void cx_grasp_release(cx_grasp_tree *tree) {
    free(tree->nodes);
    *tree = (cx_grasp_tree){0};
}

/* A node is 0 for a leaf, or else its parameter's rank among the unused ones, from 1. */
static void write_node(const cx_grasp_tree *tree, uint32_t index, uint32_t unused,
                       cx_encoder *encoder) {
    const cx_grasp_node *node = &tree->nodes[index];
    const uint32_t rank = node->child ? count_bits(unused & bits_below(node->parameter + 1)) : 0;
    cx_encode_uniform(encoder, rank, count_bits(unused) + 1);
    for (uint32_t side = 0; node->child && side < 2; side++)
        write_node(tree, node->child + side, unused & ~(1U << node->parameter), encoder);
}

void cx_grasp_write(const cx_grasp_tree *tree, cx_encoder *encoder) {
    write_node(tree, 0, bits_below(tree->parameters), encoder);
}

static cx_status read_node(cx_grasp_tree *tree, uint32_t index, uint32_t unused,
                           cx_decoder *decoder, cx_error *error) {
    uint32_t rank = cx_decode_uniform(decoder, count_bits(unused) + 1);
    if (rank == 0) {
        tree->nodes[index].cell = tree->leaves++;
        return CX_OK;
    }
    uint32_t later = unused;
    while (--rank)
        later &= later - 1;
    const uint32_t child = tree->size, j = (uint32_t)__builtin_ctz(later);
    if (child + 2 > CX_GRASP_MAX_NODES)
        return CX_FAIL(error, CX_ERROR_FORMAT, "the context tree is damaged: it never ends");
    if (!add_nodes(tree, 2))
        return CX_OUT_OF_MEMORY(error);
    tree->nodes[index] = (cx_grasp_node){.child = child, .parameter = j};
    const cx_status status = read_node(tree, child, unused & ~(1U << j), decoder, error);
    return status ? status : read_node(tree, child + 1, unused & ~(1U << j), decoder, error);
}

cx_status cx_grasp_read(cx_decoder *decoder, uint32_t parameters, cx_grasp_tree *tree,
                        cx_error *error) {
    const cx_status status = start_tree(tree, parameters, error);
    return status ? status : read_node(tree, 0, bits_below(parameters), decoder, error);
}
