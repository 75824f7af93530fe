/* The one place where work is shared among threads. */
#ifndef SGDLM_TASKS_H
#define SGDLM_TASKS_H

#include "host.h"

/* Tasks in flight at once. Task i may leave a partial result in slot i % TASK_SLOTS. */
#define TASK_SLOTS 64

typedef void (*task_function)(void *context, int index, int thread);
typedef void (*merge_function)(void *context, int index);

/* Runs tasks 0 to count - 1, each of about `cost` operations, polling the host between batches.
 * `merge`, unless NULL, sees every task in order on the main thread, so that sums do not depend on
 * the number of threads. */
void run_tasks(host *owner, int count, double cost, task_function run, merge_function merge,
               void *context);

/* A division of blocks of lanes into tasks. It depends on the problem alone, as each task has its
 * own random stream. */
typedef struct {
  int blocks, per_task, tasks;
  double cost;
} block_split;

block_split split_blocks(int blocks, double block_cost);

static inline int task_begin(const block_split *split, int task) {
  return task * split->per_task;
}

static inline int task_end(const block_split *split, int task) {
  const int end = (task + 1) * split->per_task;
  return end < split->blocks ? end : split->blocks;
}

#endif
