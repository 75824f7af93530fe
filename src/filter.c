#include "filter.h"

#include <math.h>

#include "decoupled.h"
#include "importance.h"
#include "particles.h"

void filter_start(filter *f) {
  const model *m = f->m;
  f->centre = (window){ALLOC_TABLE(lanes, m->lags + 1, m->q), m->q, NULL, f->data.rows};
  f->prior = ALLOC(double, m->state_size);
  f->naive = ALLOC(double, m->state_size);
  f->log_t = ALLOC(double, m->q);
  f->parts = ZEROS(recoupling, m->part_count);
  double *gradients = ALLOC(double, m->term_count);
  for (int c = 0; c < m->part_count; gradients += m->parts[c++].edge_count) {
    f->parts[c].gradient = gradients;
  }
  f->scalar = scalar_workspace_alloc(m, f->owner->threads);
}

void filter_need_sampling(filter *f) {
  if (f->sampling) return;
  const model *m = f->m;
  f->sampling = workspace_alloc(m, f->owner->threads);
  f->sums = ALLOC(lanes *, f->owner->threads);
  for (int t = 0; t < f->owner->threads; t++) f->sums[t] = ALLOC(lanes, SUM_HEAD + m->state_size);
  f->partials = ALLOC_TABLE(double, TASK_SLOTS + 1, SUM_HEAD + m->state_size);
  f->loadings = ALLOC_TABLE(double, m->max_edges, m->max_dim);
}

int filter_open_step(filter *f, int row) {
  const model *m = f->m;
  f->row = row;
  f->report = (step_report){.ess = NAN, .joint_ess = 1, .tail_index = NAN};
  f->centre.x = f->data.x + row;
  for (int lag = 0; lag <= m->lags; lag++) {
    for (int j = 0; j < m->q; j++) {
      f->centre.values[(size_t)lag * m->q + j] = LANES_OF(panel_at(f, f->data.filled, lag, j));
    }
  }
  evolve_all(f);
  const int uncertain = cast_unknowns(f);
  if (uncertain) propose_centre(f);
  update_all(f);
  recouple_all(f);
  if (uncertain) cast_members(f);
  return uncertain;
}

/* A component's term in the log predictive density, less what the particles account for. */
static double close_component(filter *f, int c, role r) {
  recoupling *result = &f->parts[c];
  const component *part = &f->m->parts[c];
  f->report.sign_risk += result->sign_risk;
  f->report.sampled |=
      result->sample || (r != ROLE_NONE && r != ROLE_UNINFORMED && f->particles->from_prior);
  if (r == ROLE_NONE && result->sample) {
    const double ess = sample_component(f, c);
    if (!(ess > 0)) filter_fail(f, STEP_NO_WEIGHT, part->member[0]);
    f->report.ess = fmin(f->report.ess, ess);
    f->report.joint_ess *= ess;
  }
  double term = r == ROLE_NONE || r == ROLE_LINEARISED ? result->log_g : 0;
  if (term == -INFINITY) filter_fail(f, STEP_SINGULAR, part->member[0]);
  if (f->stable && result->sample) term -= log(stable_share(f, c));
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    if (r == ROLE_NONE || !f->particles->included[j]) term += f->log_t[j];
  }
  return term;
}

static void close_series(filter *f, int j) {
  const equation *eq = &f->m->equations[j];
  const double *state = f->memory.states + eq->at;
  double sum = 0;
  for (int k = 0; k < eq->size; k++) sum += state[k];
  if (!isfinite(sum) || !(state[STATE_VARIANCE] > 0)) filter_fail(f, STEP_NOT_FINITE, j);
  const int missing = is_missing(f, 0, j);
  f->memory.gap[j] = missing && !f->memory.path_states[j] ? f->memory.gap[j] + 1 : 0;
  if (missing) f->log_t[j] = NAN;
}

void filter_step(filter *f, int row) {
  const int uncertain = filter_open_step(f, row);
  double total = uncertain ? weigh_particles(f) : 0;
  for (int c = 0; c < f->m->part_count; c++) {
    total += close_component(f, c, uncertain ? f->particles->roles[c] : ROLE_NONE);
  }
  for (int j = 0; j < f->m->q; j++) close_series(f, j);
  if (!isfinite(total)) filter_fail(f, STEP_NOT_FINITE, -1);
  if (uncertain) shift_recent(f);
  if (isnan(f->report.ess)) f->report.joint_ess = NAN;
  f->report.log_predictive = total;
  f->memory.started = 1;
}
