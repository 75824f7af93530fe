/* Each particle draws the unknowns from the proposal q, and takes the members through the step with
 * the data so completed. Its weight is
 *
 *   g(y) x product of t(y_j | parents) / q(unknowns),
 *
 * with a drawn |det| in place of g where the closed form will not do. The mean weight is the
 * density of what was observed.
 *
 * In: the members' priors, or each path's own states. Out: equally weighted particles, the members'
 * decoupled posteriors, and the log of the mean weight. */
#include "particle_weights.h"

#include <math.h>
#include <string.h>

#include "particle_moments.h"
#include "particle_proposal.h"
#include "particle_resample.h"
#include "posterior_table.h"
#include "special.h"

/* One block of particles on its way through a step. */
typedef struct {
  const particle_set *p;
  workspace *ws;
  int thread, index;
  lanes log_weight;
} block;

LANE_INLINE lanes *state_of(const block *b, int j) {
  return particle_state(b->p, b->thread, b->index, j);
}

LANE_INLINE void load_block(const block *b) {
  const particle_set *p = b->p;
  for (int i = 0; i < b->p->lagged_count; i++) {
    const int j = b->p->lagged[i];
    for (size_t lag = 1; lag <= (size_t)p->m->equations[j].reach; lag++) {
      b->ws->data.values[lag * p->m->q + j] =
          p->memory->recent[j][(lag - 1) * p->control->blocks + b->index];
    }
  }
  for (int i = 0; i < b->p->member_count; i++) {
    const particle_member *member = &b->p->members[i];
    const equation *eq = &p->m->equations[member->series];
    lanes *state = state_of(b, member->series);
    if (member->carried) {
      dlm_evolve(eq, &member->rates, state, b->ws->work);
      dlm_bound(eq, state);
    } else {
      lanes_spread(state, p->laws->prior + eq->at, eq->size);
    }
  }
}

LANE_INLINE void draw_series(const block *b, int j) {
  const equation *eq = &b->p->m->equations[j];
  dlm_draw(eq->dim, state_of(b, j), &b->ws->stream, b->ws->theta + eq->first_term,
           &b->ws->precision[j], b->ws->work);
}

LANE_INLINE void draw_parameters(const block *b, const component *comp, int keep_early) {
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    if (b->p->included[j] && !(keep_early && b->p->early[j])) draw_series(b, j);
  }
}

/* Updates the members that start at `member`, and gives the log of their densities: given their
 * parameters if those were drawn early, else predictive. Returns whether any were. */
LANE_INLINE int update_members(const block *b, const particle_member *member, int count,
                               lanes *log_density) {
  lanes regressors[MAX_TERMS], error, log_kernel;
  int any_early = 0;
  *log_density = LANES_OF(0.0);
  for (; count > 0; count--, member++) {
    const int j = member->series;
    const equation *eq = &b->p->m->equations[j];
    dlm_regression(eq, j, &b->ws->data, regressors, &error);
    dlm_update(eq, state_of(b, j), regressors, &error, &log_kernel);
    if (!b->p->early[j]) {
      *log_density += log_kernel + member->log_constant;
      continue;
    }
    lanes log_precision = b->ws->precision[j];
    lanes_log(&log_precision);
    dlm_subtract_fit(eq->dim, regressors, b->ws->theta + eq->first_term, &error);
    *log_density += 0.5 * (log_precision - b->ws->precision[j] * error * error) - LOG_ROOT_TWO_PI;
    any_early = 1;
  }
  return any_early;
}

/* A determinant is linear in each row, so its mean has the naive means in the rows that it averages
 * over. With `keep_early`, rows that were drawn early stay as drawn. */
LANE_INLINE void log_mean_determinant(const block *b, const component *comp, int keep_early,
                                      lanes *log_g) {
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    const lanes *row = keep_early && b->p->early[j]
                           ? b->ws->theta + b->p->m->equations[j].first_term
                           : state_of(b, j) + STATE_MEAN;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      b->ws->system.gamma[e] = row[comp->edges[e].term];
    }
  }
  system_log_determinant(&b->ws->system, comp, log_g);
}

/* Takes the gradient from the centre, and gives log g less its value there. */
LANE_INLINE void linearise(const block *b, int c, lanes *log_g) {
  const component *comp = &b->p->m->components[c];
  const double *gradient = b->p->laws->recouplings[c].gradient;
  *log_g = LANES_OF(0.0);
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    for (int e = comp->first_edge[i]; b->p->included[j] && e < comp->first_edge[i + 1]; e++) {
      const int at = STATE_MEAN + comp->edges[e].term;
      b->ws->system.gradient[e] = LANES_OF(gradient[e]);
      *log_g +=
          gradient[e] * (state_of(b, j)[at] - b->p->laws->naive[b->p->m->equations[j].at + at]);
    }
  }
}

LANE_INLINE void recouple_closed(const block *b, int c, lanes *log_g) {
  const component *comp = &b->p->m->components[c];
  *log_g = LANES_OF(0.0);
  if (comp->size == 1) return;
  if (comp->size > SMALL_COMPONENT) {
    linearise(b, c, log_g);
  } else {
    log_mean_determinant(b, comp, 0, log_g);
    system_gradient(&b->ws->system, comp);
  }
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i], first = comp->first_edge[i];
    if (!b->p->included[j]) continue;
    dlm_tilt(&b->p->m->equations[j], state_of(b, j), comp->edges + first,
             b->ws->system.gradient + first, comp->first_edge[i + 1] - first);
  }
}

LANE_INLINE void simulate_uninformed(const block *b, const component *comp) {
  draw_parameters(b, comp, 0);
  for (int i = 0; i < comp->size; i++) {
    lanes *noise = &b->ws->noise[comp->member[i]], spread = b->ws->precision[comp->member[i]];
    random_normal(&b->ws->stream, noise);
    lanes_inverse_root(&spread);
    *noise *= spread;
  }
  solve_outcomes(b->ws, b->p->m, comp, b->p->laws->prior);
}

LANE_INLINE void second_stage(block *b, const component *comp) {
  lanes log_g;
  log_mean_determinant(b, comp, 0, &log_g);
  draw_parameters(b, comp, 0);
  weigh_by_determinant(b->ws, b->p->m, comp, b->p->control->stable, &b->log_weight);
  b->log_weight -= log_g;
}

LANE_INLINE void run_component(block *b, int c, const particle_member *member, int count) {
  const component *comp = &b->p->m->components[c];
  const role r = b->p->roles[c];
  lanes log_density, log_g, unused;
  if (r == ROLE_UNINFORMED) {
    simulate_uninformed(b, comp);
    if (!b->p->control->paths) return;
    update_members(b, member, count, &unused);
    recouple_closed(b, c, &unused);
    return;
  }
  const int any_early = update_members(b, member, count, &log_density);
  b->log_weight += log_density;
  if (r == ROLE_SAMPLED || r == ROLE_TWO_STAGES) {
    draw_parameters(b, comp, 1);
    weigh_by_determinant(b->ws, b->p->m, comp, b->p->control->stable, &b->log_weight);
    if (r == ROLE_TWO_STAGES && comp->size > 1) second_stage(b, comp);
    if (b->p->control->paths) recouple_closed(b, c, &unused);
    return;
  }
  const int mixed = any_early && comp->size > 1;
  if (mixed) log_mean_determinant(b, comp, 1, &log_g);
  recouple_closed(b, c, mixed ? &unused : &log_g);
  b->log_weight += log_g;
  if (b->p->out) draw_parameters(b, comp, 0);
}

LANE_INLINE void follow_guide(block *b, const path_guide *guide) {
  b->log_weight += guide->offset[b->index];
  for (int i = 0; i < b->p->member_count; i++) {
    const int j = b->p->members[i].series;
    if (guide->slope[j] == 0) continue;
    const lanes reach = LANES_OF(guide->reach[j]), gap = b->ws->data.values[j] - guide->centre[j];
    b->log_weight +=
        guide->slope[j] * LANES_IF(gap > reach, reach, LANES_IF(gap < -reach, -reach, gap));
  }
}

LANE_INLINE void store_block(block *b) {
  for (int i = 0; i < b->p->member_count; i++) {
    const int j = b->p->members[i].series;
    const lanes value = b->ws->data.values[j];
    /* A path that has overflowed gets a weight of NaN, which counts as none. */
    b->log_weight += 0.0 * (value + state_of(b, j)[STATE_VARIANCE]);
    if (b->p->values[j]) b->p->values[j][b->index] = value;
    if (b->p->out && b->p->out[j]) {
      store_draw(&b->p->m->equations[j], j, b->ws, &b->ws->data, b->p->out[j] + b->index,
                 b->p->control->blocks);
    }
  }
  b->log_weight = LANES_IF(b->log_weight < INFINITY, b->log_weight, LANES_OF(-INFINITY));
  b->p->log_weights[b->index] = b->log_weight;
}

LANE_INLINE void run_block(block *b) {
  const particle_set *p = b->p;
  const model *m = b->p->m;
  b->log_weight = LANES_OF(0.0);
  load_block(b);
  for (int i = 0; i < p->member_count; i++) {
    if (p->early[p->members[i].series]) draw_series(b, p->members[i].series);
  }
  if (p->unknown_count > 0) propose_unknowns(b->p, b->thread, b->index, &b->log_weight);
  for (int i = 0, first = 0, end = 0; i < p->component_count; i++, first = end) {
    while (end < p->member_count &&
           m->equations[p->members[end].series].component == p->components[i])
      end++;
    run_component(b, p->components[i], p->members + first, end - first);
  }
  if (p->control->guide) follow_guide(b, p->control->guide);
  store_block(b);
  if (!p->out) add_particle_moments(b->p, b->thread, b->index, &b->log_weight);
}

void particle_task(void *context, int index, int thread);
LANE_KERNEL(particle_task, (void *context, int index, int thread), (context, index, thread)) {
  const particle_set *p = context;
  block b = {p, &p->pool->spaces[thread], thread, 0, LANES_OF(0.0)};
  lanes *sums = p->pool->sums[thread];
  b.ws->data.x = p->laws->centre.x;
  b.ws->data.stride = p->laws->centre.stride;
  memcpy(b.ws->data.values, p->laws->centre.values, sizeof(lanes) * p->m->q * (p->m->lags + 1));
  lanes_clear(sums, p->sum_count);
  random_start(&b.ws->stream, random_key(p->key, index));
  for (b.index = task_begin(&p->split, index); b.index < task_end(&p->split, index); b.index++) {
    run_block(&b);
  }
  pool_end_task(p->pool, thread, index, p->sum_count);
  pool_partial(p->pool, index)[SUM_EXTRA] = sums[SUM_EXTRA][0];
}

double particle_cost(const particle_set *p) {
  const double unknowns = p->unknown_count;
  double cost = 20.0 * (double)p->sum_count + 200.0 * p->member_count;
  cost += unknowns * unknowns * (p->shared_proposal ? 1 : unknowns);
  for (int i = 0; i < p->component_count; i++) {
    const component *comp = &p->m->components[p->components[i]];
    if (p->roles[p->components[i]] == ROLE_LINEARISED) continue;
    cost += 3 * comp->operations + (p->control->stable ? stability_cost(comp) : 0);
  }
  return cost;
}

double weigh_particles(particle_set *p, step_report *report) {
  p->resampled = 0;
  if (p->member_count == 0) return 0;
  p->split = split_blocks(p->control->blocks, particle_cost(p));
  memset(p->pool->total, 0, sizeof(double) * p->sum_count);
  run_tasks(p->owner, p->split.tasks, p->split.cost, particle_task,
            p->out ? NULL : merge_particle_moments, p);
  if (!p->out) decouple_particles(p);
  return resample_particles(p, report);
}
