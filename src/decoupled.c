#include "decoupled.h"

#include <math.h>
#include <string.h>

#include "guard.h"
#include "special.h"
#include "tasks.h"

#define SERIES_PER_TASK 64

scalar_workspace *scalar_workspace_alloc(const model *m, int threads) {
  scalar_workspace *all = ALLOC(scalar_workspace, threads);
  for (int t = 0; t < threads; t++) {
    /* Large components are the main thread's alone. */
    const int small = t > 0 && m->max_size > SMALL_COMPONENT;
    const int size = small ? SMALL_COMPONENT : m->max_size;
    all[t] = (scalar_workspace){.state = ALLOC(lanes, state_size(m->max_dim)),
                                .work = ALLOC_TABLE(lanes, m->max_dim, m->max_dim),
                                .gradient = ALLOC(lanes, m->max_dim),
                                .gamma = ALLOC(double, m->max_edges),
                                .guard = ALLOC(double, guard_workspace(size, m->max_edges)),
                                .inv = inverse_alloc(size, small ? size * size : m->max_entries)};
  }
  return all;
}

static void run_by_series(filter *f, task_function run) {
  const double cost = 8.0 * (double)f->m->state_size / f->m->q * SERIES_PER_TASK;
  run_tasks(f->owner, (f->m->q + SERIES_PER_TASK - 1) / SERIES_PER_TASK, cost, run, NULL, f);
}

void evolve_task(void *context, int index, int thread);
LANE_KERNEL(evolve_task, (void *context, int index, int thread), (context, index, thread)) {
  const filter *f = context;
  const scalar_workspace *ws = &f->scalar[thread];
  for (int j = index * SERIES_PER_TASK; j < (index + 1) * SERIES_PER_TASK && j < f->m->q; j++) {
    const equation *eq = &f->m->equations[j];
    const double *last = f->memory.states + eq->at;
    const discounts rates =
        dlm_discounts(eq, f->data.first_step + f->row, f->memory.gap[j], last[STATE_DF]);
    lanes_spread(ws->state, last, eq->size);
    dlm_evolve(eq, &rates, ws->state, ws->work);
    dlm_bound(eq, ws->state);
    lanes_first(f->prior + eq->at, ws->state, eq->size);
  }
}

void evolve_all(filter *f) {
  if (f->memory.started) {
    run_by_series(f, evolve_task);
  } else {
    memcpy(f->prior, f->memory.states, sizeof(double) * f->m->state_size);
  }
}

void update_task(void *context, int index, int thread);
LANE_KERNEL(update_task, (void *context, int index, int thread), (context, index, thread)) {
  const filter *f = context;
  lanes regressors[MAX_TERMS], response, log_kernel, *state = f->scalar[thread].state;
  for (int j = index * SERIES_PER_TASK; j < (index + 1) * SERIES_PER_TASK && j < f->m->q; j++) {
    const equation *eq = &f->m->equations[j];
    lanes_spread(state, f->prior + eq->at, eq->size);
    f->log_t[j] = 0;
    if (f->parts[eq->part].informed) {
      dlm_regression(eq, j, &f->centre, regressors, &response);
      dlm_update(eq, state, regressors, &response, &log_kernel);
      f->log_t[j] = log_kernel[0] + log_t_constant(f->prior[eq->at + STATE_DF]);
    }
    lanes_first(f->naive + eq->at, state, eq->size);
  }
}

void update_all(filter *f) {
  run_by_series(f, update_task);
}

void tilt_members(const filter *f, int c, const scalar_workspace *ws);
LANE_KERNEL(tilt_members, (const filter *f, int c, const scalar_workspace *ws), (f, c, ws)) {
  const component *part = &f->m->parts[c];
  for (int i = 0; i < part->size; i++) {
    const equation *eq = &f->m->equations[part->member[i]];
    const int first = part->first_edge[i], count = part->first_edge[i + 1] - first;
    lanes_spread(ws->state, f->naive + eq->at, eq->size);
    lanes_spread(ws->gradient, f->parts[c].gradient + first, count);
    dlm_tilt(eq, ws->state, part->edges + first, ws->gradient, count);
    lanes_first(f->memory.states + eq->at, ws->state, eq->size);
  }
}

static void recouple_component(const filter *f, int c, scalar_workspace *ws) {
  const component *part = &f->m->parts[c];
  recoupling *result = &f->parts[c];
  /* Paths through a large component borrow its gradient, even when nothing is observed. */
  if (!result->informed && !(f->paths && part->size > SMALL_COMPONENT)) return;
  for (int i = 0; i < part->size; i++) {
    const double *mean = f->naive + f->m->equations[part->member[i]].at + STATE_MEAN;
    for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
      ws->gamma[e] = mean[part->edges[e].term];
    }
  }
  inverse_compute(&ws->inv, f->owner, part, ws->gamma);
  result->sign = ws->inv.sign;
  for (int e = 0; e < part->edge_count; e++) {
    result->gradient[e] = result->sign ? -ws->inv.derivative[part->edges[e].entry] : 0;
  }
  if (!result->informed) return;
  result->log_g = result->sign ? ws->inv.log_determinant : -INFINITY;
  result->sign_risk = result->sign ? sign_risk(f->m, f->naive, &ws->inv, ws->guard) : 1;
  result->sample = f->method == METHOD_IMPORTANCE || f->stable;
  tilt_members(f, c, ws);
}

static void recouple_task(void *context, int index, int thread) {
  const filter *f = context;
  const int size = f->m->parts[index].size;
  if (size > 1 && size <= SMALL_COMPONENT) recouple_component(f, index, &f->scalar[thread]);
}

/* The errors of components add up, so the riskiest are sampled until the rest are within bounds. */
static void apply_guard(filter *f) {
  for (;;) {
    double total = 0;
    recoupling *worst = NULL;
    for (recoupling *part = f->parts; part < f->parts + f->m->part_count; part++) {
      if (part->sample) continue;
      total += part->sign_risk;
      if (!worst || part->sign_risk > worst->sign_risk) worst = part;
    }
    if (!worst || total <= MAX_SIGN_RISK) return;
    worst->sample = 1;
  }
}

void recouple_all(filter *f) {
  const model *m = f->m;
  double cost = 0;
  memcpy(f->memory.states, f->naive, sizeof(double) * m->state_size);
  for (int c = 0; c < m->part_count; c++) {
    f->parts[c].log_g = f->parts[c].sign_risk = 0;
    f->parts[c].sample = 0;
    if (m->parts[c].size > SMALL_COMPONENT) {
      recouple_component(f, c, f->scalar);
    } else {
      cost += 3 * m->parts[c].operations + 100.0 * m->parts[c].edge_count;
    }
  }
  run_tasks(f->owner, m->part_count, cost / m->part_count, recouple_task, NULL, f);
  if (f->method == METHOD_AUTO) apply_guard(f);
}
