#include "particles.h"

#include <math.h>
#include <string.h>

#include "special.h"

/* One block of particles on its way through a step. */
typedef struct {
  const filter *f;
  const particle_set *p;
  workspace *ws;
  int thread, index;
  lanes log_weight;
} block;

LANE_INLINE lanes *state_of(const block *b, int j) {
  return particle_state(b->f, b->thread, b->index, j);
}

LANE_INLINE void load_block(const block *b) {
  const filter *f = b->f;
  for (int i = 0; i < b->p->lagged_count; i++) {
    const int j = b->p->lagged[i];
    for (size_t lag = 1; lag <= (size_t)f->m->equations[j].reach; lag++) {
      b->ws->data.values[lag * f->m->q + j] = f->memory.recent[j][(lag - 1) * f->blocks + b->index];
    }
  }
  for (int i = 0; i < b->p->member_count; i++) {
    const particle_member *member = &b->p->members[i];
    const equation *eq = &f->m->equations[member->series];
    lanes *state = state_of(b, member->series);
    if (member->carried) {
      dlm_evolve(eq, &member->rates, state, b->ws->work);
      dlm_bound(eq, state);
    } else {
      lanes_spread(state, f->prior + eq->at, eq->size);
    }
  }
}

LANE_INLINE void draw_series(const block *b, int j) {
  const equation *eq = &b->f->m->equations[j];
  dlm_draw(eq->dim, state_of(b, j), &b->ws->stream, b->ws->theta + eq->first_term,
           &b->ws->precision[j], b->ws->work);
}

LANE_INLINE void draw_parameters(const block *b, const component *part, int keep_early) {
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    if (b->p->included[j] && !(keep_early && b->p->early[j])) draw_series(b, j);
  }
}

LANE_KERNEL(weigh_by_determinant,
            (const filter *f, workspace *ws, const component *part, lanes *log_weight),
            (f, ws, part, log_weight)) {
  if (part->size == 1) return;
  lanes log_determinant, stable = LANES_OF(1.0);
  gather_coefficients(ws, f->m, part);
  system_log_determinant(&ws->system, part, &log_determinant);
  if (f->stable) system_stability(&ws->system, part, &stable);
  *log_weight +=
      LANES_IF((stable > 0.0) & (log_determinant < INFINITY), log_determinant, LANES_OF(-INFINITY));
}

LANE_KERNEL(store_draw,
            (const filter *f, const workspace *ws, const window *data, int j, int block),
            (f, ws, data, j, block)) {
  if (!f->particles->out || !f->particles->out[j]) return;
  const equation *eq = &f->m->equations[j];
  const size_t blocks = f->blocks;
  lanes regressors[MAX_TERMS], error, *out = f->particles->out[j] + block;
  for (int k = 0; k < eq->dim; k++, out += blocks) *out = ws->theta[eq->first_term + k];
  dlm_regression(eq, j, data, regressors, &error);
  dlm_subtract_fit(eq->dim, regressors, ws->theta + eq->first_term, &error);
  out[DRAW_PRECISION * blocks] = ws->precision[j];
  out[DRAW_VALUE * blocks] = data->values[j];
  out[DRAW_MEAN * blocks] = data->values[j] - error;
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
    const equation *eq = &b->f->m->equations[j];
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
LANE_INLINE void log_mean_determinant(const block *b, const component *part, int keep_early,
                                      lanes *log_g) {
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    const lanes *row = keep_early && b->p->early[j]
                           ? b->ws->theta + b->f->m->equations[j].first_term
                           : state_of(b, j) + STATE_MEAN;
    for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
      b->ws->system.gamma[e] = row[part->edges[e].term];
    }
  }
  system_log_determinant(&b->ws->system, part, log_g);
}

/* Takes the gradient from the centre, and gives log g less its value there. */
LANE_INLINE void linearise(const block *b, int c, lanes *log_g) {
  const component *part = &b->f->m->parts[c];
  const double *gradient = b->f->parts[c].gradient;
  *log_g = LANES_OF(0.0);
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    for (int e = part->first_edge[i]; b->p->included[j] && e < part->first_edge[i + 1]; e++) {
      const int at = STATE_MEAN + part->edges[e].term;
      b->ws->system.gradient[e] = LANES_OF(gradient[e]);
      *log_g += gradient[e] * (state_of(b, j)[at] - b->f->naive[b->f->m->equations[j].at + at]);
    }
  }
}

LANE_INLINE void recouple_closed(const block *b, int c, lanes *log_g) {
  const component *part = &b->f->m->parts[c];
  *log_g = LANES_OF(0.0);
  if (part->size == 1) return;
  if (part->size > SMALL_COMPONENT) {
    linearise(b, c, log_g);
  } else {
    log_mean_determinant(b, part, 0, log_g);
    system_gradient(&b->ws->system, part);
  }
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i], first = part->first_edge[i];
    if (!b->p->included[j]) continue;
    dlm_tilt(&b->f->m->equations[j], state_of(b, j), part->edges + first,
             b->ws->system.gradient + first, part->first_edge[i + 1] - first);
  }
}

LANE_INLINE void simulate_uninformed(const block *b, const component *part) {
  draw_parameters(b, part, 0);
  for (int i = 0; i < part->size; i++) {
    lanes *noise = &b->ws->noise[part->member[i]], spread = b->ws->precision[part->member[i]];
    random_normal(&b->ws->stream, noise);
    lanes_inverse_root(&spread);
    *noise *= spread;
  }
  solve_outcomes(b->ws, b->f->m, part, b->f->prior);
}

LANE_INLINE void second_stage(block *b, const component *part) {
  lanes log_g;
  log_mean_determinant(b, part, 0, &log_g);
  draw_parameters(b, part, 0);
  weigh_by_determinant(b->f, b->ws, part, &b->log_weight);
  b->log_weight -= log_g;
}

LANE_INLINE void run_component(block *b, int c, const particle_member *member, int count) {
  const component *part = &b->f->m->parts[c];
  const role r = b->p->roles[c];
  lanes log_density, log_g, unused;
  if (r == ROLE_UNINFORMED) {
    simulate_uninformed(b, part);
    if (!b->f->paths) return;
    update_members(b, member, count, &unused);
    recouple_closed(b, c, &unused);
    return;
  }
  const int any_early = update_members(b, member, count, &log_density);
  b->log_weight += log_density;
  if (r == ROLE_SAMPLED || r == ROLE_TWO_STAGES) {
    draw_parameters(b, part, 1);
    weigh_by_determinant(b->f, b->ws, part, &b->log_weight);
    if (r == ROLE_TWO_STAGES && part->size > 1) second_stage(b, part);
    if (b->f->paths) recouple_closed(b, c, &unused);
    return;
  }
  const int mixed = any_early && part->size > 1;
  if (mixed) log_mean_determinant(b, part, 1, &log_g);
  recouple_closed(b, c, mixed ? &unused : &log_g);
  b->log_weight += log_g;
  if (b->p->out) draw_parameters(b, part, 0);
}

LANE_INLINE void store_block(block *b) {
  for (int i = 0; i < b->p->member_count; i++) {
    const int j = b->p->members[i].series;
    const lanes value = b->ws->data.values[j];
    /* A path that has overflowed gets a weight of NaN, which counts as none. */
    b->log_weight += 0.0 * (value + state_of(b, j)[STATE_VARIANCE]);
    if (b->p->values[j]) b->p->values[j][b->index] = value;
    store_draw(b->f, b->ws, &b->ws->data, j, b->index);
  }
  b->log_weight = LANES_IF(b->log_weight < INFINITY, b->log_weight, LANES_OF(-INFINITY));
  b->p->log_weights[b->index] = b->log_weight;
}

LANE_INLINE void run_block(block *b) {
  const particle_set *p = b->p;
  const model *m = b->f->m;
  b->log_weight = LANES_OF(0.0);
  load_block(b);
  for (int i = 0; i < p->member_count; i++) {
    if (p->early[p->members[i].series]) draw_series(b, p->members[i].series);
  }
  if (p->unknown_count > 0) propose_unknowns(b->f, b->thread, b->index, &b->log_weight);
  for (int i = 0, first = 0, end = 0; i < p->part_count; i++, first = end) {
    while (end < p->member_count && m->equations[p->members[end].series].part == p->parts[i]) end++;
    run_component(b, p->parts[i], p->members + first, end - first);
  }
  store_block(b);
  if (!p->out) add_particle_moments(b->f, b->thread, b->index, &b->log_weight);
}

void particle_task(void *context, int index, int thread);
LANE_KERNEL(particle_task, (void *context, int index, int thread), (context, index, thread)) {
  const filter *f = context;
  const particle_set *p = f->particles;
  block b = {f, p, &f->sampling[thread], thread, 0, LANES_OF(0.0)};
  lanes *sums = f->sums[thread];
  b.ws->data.x = f->centre.x;
  b.ws->data.stride = f->centre.stride;
  memcpy(b.ws->data.values, f->centre.values, sizeof(lanes) * f->m->q * (f->m->lags + 1));
  lanes_clear(sums, p->sum_count);
  random_start(&b.ws->stream, random_key(p->key, index));
  for (b.index = task_begin(&p->split, index); b.index < task_end(&p->split, index); b.index++) {
    run_block(&b);
  }
  double *partial = task_partial(f, index % TASK_SLOTS);
  for (size_t k = 0; k < p->sum_count; k++) partial[k] = LANES_SUM(sums[k]);
  partial[SUM_EXTRA] = sums[SUM_EXTRA][0];
}

double particle_cost(const filter *f) {
  const particle_set *p = f->particles;
  const double unknowns = p->unknown_count;
  double cost = 20.0 * (double)p->sum_count + 200.0 * p->member_count;
  cost += unknowns * unknowns * (p->shared_proposal ? 1 : unknowns);
  for (int i = 0; i < p->part_count; i++) {
    const component *part = &f->m->parts[p->parts[i]];
    if (p->roles[p->parts[i]] == ROLE_LINEARISED) continue;
    cost += 3 * part->operations + (f->stable ? 20 * pow(part->size, 3) : 0);
  }
  return cost;
}

double weigh_particles(filter *f) {
  particle_set *p = f->particles;
  p->resampled = 0;
  if (p->member_count == 0) return 0;
  p->split = split_blocks(f->blocks, particle_cost(f));
  memset(task_partial(f, TASK_SLOTS), 0, sizeof(double) * p->sum_count);
  run_tasks(f->owner, p->split.tasks, p->split.cost, particle_task,
            p->out ? NULL : merge_particle_moments, f);
  if (!p->out) decouple_particles(f);
  return resample_particles(f);
}
