/* Evolves each series' last posterior to its prior, and updates that by its own regression as if
 * its parents' values were fixed. The formulas are in dlm.c.
 *
 * In: the last posteriors and this time's data. Out: the priors, the naive posteriors, and each
 * series' log t(y_j | parents). */
#include "step_naive.h"

#include <string.h>

#include "special.h"
#include "tasks.h"

#define SERIES_PER_TASK 64

typedef struct {
  const model *m;
  const dlm_scratch *scratch;
  const filter_memory *memory;
  int step;
  double *prior;
} evolution_job;

typedef struct {
  const model *m;
  const dlm_scratch *scratch;
  const step_laws *laws;
} update_job;

static void run_by_series(host *owner, const model *m, task_function run, void *job) {
  const double cost = 8.0 * (double)m->state_size / m->q * SERIES_PER_TASK;
  run_tasks(owner, (m->q + SERIES_PER_TASK - 1) / SERIES_PER_TASK, cost, run, NULL, job);
}

void evolve_task(void *context, int index, int thread);
LANE_KERNEL(evolve_task, (void *context, int index, int thread), (context, index, thread)) {
  const evolution_job *job = context;
  const dlm_scratch *ws = &job->scratch[thread];
  for (int j = index * SERIES_PER_TASK; j < (index + 1) * SERIES_PER_TASK && j < job->m->q; j++) {
    const equation *eq = &job->m->equations[j];
    const double *last = job->memory->states + eq->at;
    const discounts rates = dlm_discounts(eq, job->step, job->memory->gap[j], last[STATE_DF]);
    lanes_spread(ws->state, last, eq->size);
    dlm_evolve(eq, &rates, ws->state, ws->work);
    dlm_bound(eq, ws->state);
    lanes_first(job->prior + eq->at, ws->state, eq->size);
  }
}

void evolve_all(host *owner, const model *m, const dlm_scratch *scratch,
                const filter_memory *memory, int step, double *prior) {
  evolution_job job = {m, scratch, memory, step, prior};
  if (memory->started) {
    run_by_series(owner, m, evolve_task, &job);
  } else {
    memcpy(prior, memory->states, sizeof(double) * m->state_size);
  }
}

void update_task(void *context, int index, int thread);
LANE_KERNEL(update_task, (void *context, int index, int thread), (context, index, thread)) {
  const update_job *job = context;
  const step_laws *laws = job->laws;
  lanes regressors[MAX_TERMS], response, log_kernel, *state = job->scratch[thread].state;
  for (int j = index * SERIES_PER_TASK; j < (index + 1) * SERIES_PER_TASK && j < job->m->q; j++) {
    const equation *eq = &job->m->equations[j];
    lanes_spread(state, laws->prior + eq->at, eq->size);
    laws->log_t[j] = 0;
    if (laws->recouplings[eq->component].informed) {
      dlm_regression(eq, j, &laws->centre, regressors, &response);
      dlm_update(eq, state, regressors, &response, &log_kernel);
      laws->log_t[j] = log_kernel[0] + log_t_constant(laws->prior[eq->at + STATE_DF]);
    }
    lanes_first(laws->naive + eq->at, state, eq->size);
  }
}

void update_all(host *owner, const model *m, const dlm_scratch *scratch, const step_laws *laws) {
  update_job job = {m, scratch, laws};
  run_by_series(owner, m, update_task, &job);
}
