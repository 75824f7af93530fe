#include "tasks.h"

#include <math.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* Operations in a batch: well under a second, so that interrupts are prompt. */
#define BATCH_COST 2e8
/* Below this, waking a thread costs more than it saves. */
#define PARALLEL_COST 1e5

static void run_batch(int threads, int begin, int end, task_function run, void *context) {
#ifdef _OPENMP
  if (threads > 1) {
#pragma omp parallel for num_threads(threads) schedule(dynamic)
    for (int i = begin; i < end; i++) run(context, i, omp_get_thread_num());
    return;
  }
#else
  (void)threads;
#endif
  for (int i = begin; i < end; i++) run(context, i, 0);
}

void run_tasks(host *owner, int count, double cost, task_function run, merge_function merge,
               void *context) {
  const double rounds = fmax(1, floor(BATCH_COST / (cost + 1) / owner->threads));
  const int batch = (int)fmin(rounds * owner->threads, merge ? TASK_SLOTS : count);
  for (int begin = 0; begin < count; begin += batch) {
    const int end = count - begin > batch ? begin + batch : count;
    const int shared = end - begin > 1 && cost * (end - begin) > PARALLEL_COST;
    run_batch(shared ? owner->threads : 1, begin, end, run, context);
    for (int i = begin; merge && i < end; i++) merge(context, i);
    if (cost * count > PARALLEL_COST) host_poll(owner);
  }
}

block_split split_blocks(int blocks, double block_cost) {
  const int per_task = (int)fmin(64, fmax(1, BATCH_COST / 2 / (block_cost + 1)));
  const block_split split = {blocks, per_task, (blocks + per_task - 1) / per_task,
                             block_cost * per_task};
  return split;
}
