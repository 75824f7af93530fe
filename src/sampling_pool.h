/* The threads' workspaces for weighted draws, and their sums. Each task leaves a partial sum, and
 * the partials are added in the order of the tasks. */
#ifndef SGDLM_SAMPLING_POOL_H
#define SGDLM_SAMPLING_POOL_H

#include "tasks.h"
#include "workspace.h"

/* Sums begin with these. The use of SUM_EXTRA is the sampler's own. */
enum { SUM_WEIGHT, SUM_SQUARE, SUM_EXTRA, SUM_HEAD };

typedef struct {
  workspace *spaces; /* per thread */
  lanes **sums;      /* per thread */
  double *partials;  /* per task slot */
  double *total;
  size_t length; /* of each set of sums: SUM_HEAD and all states */
} sampling_pool;

sampling_pool *pool_alloc(const model *m, int threads);

static inline double *pool_partial(const sampling_pool *pool, int task) {
  return pool->partials + task % TASK_SLOTS * pool->length;
}

/* Makes the first `count` of a thread's sums, added over the lanes, the task's partial sums. */
LANE_INLINE void pool_end_task(const sampling_pool *pool, int thread, int task, size_t count) {
  double *partial = pool_partial(pool, task);
  for (size_t k = 0; k < count; k++) partial[k] = LANES_SUM(pool->sums[thread][k]);
}

#endif
