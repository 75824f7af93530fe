/* What the filter, the posterior sampler and the forecaster are given. */
#ifndef SGDLM_PROBLEM_H
#define SGDLM_PROBLEM_H

#include "host.h"
#include "lanes.h"
#include "model.h"
#include "panel.h"
#include "random.h"

typedef enum { METHOD_AUTO, METHOD_ANALYTIC, METHOD_IMPORTANCE } recoupling_method;

/* Leans the paths, at one row, towards what later data favour. Each path's log weight gains its
 * `offset`, and slope x (value - centre) for each series drawn, where that gap is held to `reach`.
 */
typedef struct {
  const lanes *offset;                  /* per block */
  const double *slope, *centre, *reach; /* per series */
} path_guide;

typedef struct {
  recoupling_method method;
  int stable;              /* whether to reject draws whose spectral radius reaches 1 */
  int paths;               /* whether each draw of the missing values keeps its own states */
  const int *traced;       /* with paths, per series: whether its missing values are wanted */
  const path_guide *guide; /* with paths; or NULL */
  int blocks;              /* draws / LANES */
  uint64_t key;
} filter_control;

/* All that passes from one time to the next. */
typedef struct {
  int started;    /* if not, `states` is the first prior and does not evolve */
  double *states; /* the decoupled posterior */
  int *gap;       /* per series: times since it was last observed */
  /* Per series, or NULL if known: equally weighted draws of its last `reach` values, lag by lag. */
  lanes **recent;
  /* Per series, or NULL if the paths agree: each path's own state, block by block. */
  lanes **path_states;
} filter_memory;

typedef struct {
  host *owner;
  const model *m;
  filter_control control;
  panel data;
  filter_memory memory;
} filter_problem;

/* The key of the random streams for one use at the current row, such as a component's number. */
static inline uint64_t step_key(const filter_control *control, const panel *data, int use) {
  return random_key(random_key(control->key, panel_step(data)), use);
}

#endif
