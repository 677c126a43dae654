/* The experiment of Mrak, Marpe and Wiegand: the bins of an H.264 stream under several models. */
#ifndef CTXLAB_GRASP_H
#define CTXLAB_GRASP_H

#include <ctxlab/h264.h>

/* Counts start at 1/2 unless a state is given, never fade, and restart at each slice. All methods
 * but CABAC and the bound are range coded, decoded back given the bins' parameters, and compared.
 */
typedef enum cx_study_method {
    CX_STUDY_ANCHOR = 0,     /* one context a source */
    CX_STUDY_CABAC,          /* as the stream has it */
    CX_STUDY_CABAC_CONTEXTS, /* CABAC's contexts under GRASP's estimator */
    CX_STUDY_FRAME,          /* GRASP: trees for each picture */
    CX_STUDY_GROUP,          /* trees and states for each group of pictures and slice type */
    CX_STUDY_TRAINED,        /* trees and states from a trainer, which cost nothing; else 0 bits */
    CX_STUDY_BOUND,          /* mclcq for each slice, its map free: a code length, not coded */
} cx_study_method;

/* A group runs from one IDR picture to the next, or for this many pictures. */
#define CX_STUDY_GROUP_PICTURES 32U

typedef struct cx_study_trainer cx_study_trainer;

/* Give it the slices of any number of streams, then finish it. */
CX_API cx_status cx_study_trainer_create(cx_study_trainer **trainer, cx_error *error);
CX_API cx_status cx_study_trainer_add(cx_study_trainer *trainer, const cx_h264_slice *slice,
                                      cx_error *error);
CX_API cx_status cx_study_trainer_finish(cx_study_trainer *trainer, cx_error *error);
CX_API void cx_study_trainer_free(cx_study_trainer *trainer);

typedef struct cx_study cx_study;

/* Give it the slices of one stream in order, then finish it. Memory follows one group.
 * `trainer` is NULL, or is finished and outlives the study. */
CX_API cx_status cx_study_create(const cx_study_trainer *trainer, cx_study **study,
                                 cx_error *error);
CX_API cx_status cx_study_add(cx_study *study, const cx_h264_slice *slice, cx_error *error);
CX_API cx_status cx_study_finish(cx_study *study, cx_error *error);
CX_API void cx_study_free(cx_study *study);

typedef struct cx_study_bits {
    double coded; /* the bins */
    double side;  /* the trees and states, which `coded` leaves out */
    uint64_t bins;
} cx_study_bits;

CX_API cx_study_bits cx_study_result(const cx_study *study, cx_study_method method,
                                     cx_slice_type type, cx_h264_element element);

/* The file's bits in slices of one type. The three types sum to the stream. */
CX_API uint64_t cx_study_stream_bits(const cx_study *study, cx_slice_type type);

typedef struct cx_study_node {
    uint32_t child;     /* after a 0; the next node is after a 1. It is 0 in a leaf */
    uint32_t parameter; /* of an inner node */
    uint64_t counts[2]; /* of the zeros and ones that reach it */
} cx_study_node;

/* The pruned tree of a source (see cx_h264_source), root first, in the first picture that has such
 * bins in slices of that type. NULL if none has. It lives as long as the study. */
CX_API const cx_study_node *cx_study_tree(const cx_study *study, cx_slice_type type, size_t source,
                                          size_t *node_count, uint64_t *picture);

#endif
