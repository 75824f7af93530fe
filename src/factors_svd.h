/* The singular value decomposition of one parental set, with another draw in each lane. */
#ifndef SGDLM_FACTORS_SVD_H
#define SGDLM_FACTORS_SVD_H

#include "factors_set.h"
#include "lanes.h"

typedef struct {
  int count, length, stride; /* vectors, their length, and that with the rotations */
  const int *vector, *place; /* per edge: where it lies, from 1 */
  lanes *vectors, *gram;
  lanes *entries;                                                   /* per edge */
  lanes *square, *inverse, *cosine, *sine, *taken, *diagonal, *off; /* per vector */
  lanes *sums;                                                      /* laid out as the means */
  lanes scale;
} svd_work;

static inline int shorter_side(const parental_set *set) {
  return set->children < set->parents ? set->children : set->parents;
}

LANE_INLINE lanes *vector_at(const svd_work *w, int i) {
  return w->vectors + (size_t)i * w->stride;
}

/* Lanes past the last draw repeat it. */
LANE_INLINE void load_draws(lanes *to, const double *from, int first, int draws) {
  if (first + LANES <= draws) {
    *to = *(const lanes *)(from + first);
  } else {
    EACH_LANE (lane) (*to)[lane] = from[first + lane < draws ? first + lane : draws - 1];
  }
}

/* Workspace for up to `count` vectors of `cells` entries in all. */
svd_work svd_alloc(size_t count, size_t cells, size_t edges, size_t sums);

/* Decomposes the draws from `first` on. Each vector is left with unit length, and its singular
 * value is square x inverse x scale. */
void svd_decompose(svd_work *shared, const parental_set *set, int first, int draws);

#endif
