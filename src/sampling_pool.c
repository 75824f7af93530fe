#include "sampling_pool.h"

sampling_pool *pool_alloc(const model *m, int threads) {
  const size_t length = SUM_HEAD + m->state_size;
  sampling_pool *pool = ALLOC(sampling_pool, 1);
  *pool = (sampling_pool){.spaces = workspace_alloc(m, threads),
                          .sums = ALLOC(lanes *, threads),
                          .partials = ALLOC_TABLE(double, TASK_SLOTS, length),
                          .total = ALLOC(double, length),
                          .length = length};
  for (int t = 0; t < threads; t++) pool->sums[t] = ALLOC(lanes, length);
  return pool;
}
