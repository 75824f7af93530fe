/* p(y | past) = product of t(y_j | parents) over the series x product of g over the components,
 * where g is the naive mean of |det(I - Gamma)|. Missing values are integrated out by particles.
 *
 *   1. Evolve each series' state, and update it by its own regression.     step_naive.c
 *   2. Recouple and decouple each component in closed form.                step_closed_form.c
 *   3. Weigh particles for the components that a missing value touches.    particle_*.c
 *   4. Sample the other components, where the guard objects.               step_importance.c
 *
 * In: the last posteriors, and a row of data. Out: the new posteriors, log p(y | past) and
 * diagnostics. */
#include "step.h"

#include <math.h>

#include "particle_lags.h"
#include "particle_proposal.h"
#include "particle_roles.h"
#include "particle_weights.h"
#include "step_naive.h"

stepper stepper_start(filter_problem *f) {
  const model *m = f->m;
  const stepper s = {
      .f = f,
      .laws = {.centre = {ALLOC_TABLE(lanes, m->lags + 1, m->q), m->q, NULL, f->data.rows},
               .prior = ALLOC(double, m->state_size),
               .naive = ALLOC(double, m->state_size),
               .log_t = ALLOC(double, m->q),
               .recouplings = ZEROS(recoupling, m->component_count)},
      .scratch = dlm_scratch_alloc(m->max_dim, f->owner->threads),
      .closed = closed_form_alloc(f->owner, m, &f->control)};
  double *gradients = ALLOC(double, m->term_count);
  for (int c = 0; c < m->component_count; gradients += m->components[c++].edge_count) {
    s.laws.recouplings[c].gradient = gradients;
  }
  return s;
}

static const sampling_pool *step_pool(stepper *s) {
  if (!s->pool) s->pool = pool_alloc(s->f->m, s->f->owner->threads);
  return s->pool;
}

static const importance *step_sampler(stepper *s) {
  if (!s->sampler)
    s->sampler = importance_alloc(s->f->owner, s->f->m, &s->f->control, step_pool(s));
  return s->sampler;
}

particle_set *step_particles(stepper *s) {
  if (!s->particles) s->particles = particles_alloc(s->f, &s->laws, step_pool(s));
  return s->particles;
}

static void read_row(const model *m, const panel *data, window *centre) {
  centre->x = data->x + data->row;
  for (int lag = 0; lag <= m->lags; lag++) {
    for (int j = 0; j < m->q; j++) {
      centre->values[(size_t)lag * m->q + j] = LANES_OF(data->filled[panel_cell(data, lag, j)]);
    }
  }
}

int step_open(stepper *s) {
  filter_problem *f = s->f;
  const model *m = f->m;
  step_laws *laws = &s->laws;
  s->report = (step_report){
      .ess = NAN, .joint_ess = 1, .tail_index = NAN, .mean_error = NAN, .log_error = NAN};
  read_row(m, &f->data, &laws->centre);
  evolve_all(f->owner, m, s->scratch, &f->memory, panel_step(&f->data), laws->prior);
  mark_informed(m, &f->data, laws->recouplings);
  const int uncertain = needs_particles(m, &f->data, &f->memory);
  if (uncertain) {
    list_unknowns(step_particles(s));
    propose_centre(s->particles, &laws->centre);
  }
  update_all(f->owner, m, s->scratch, laws);
  const int unsolved = recouple_all(s->closed, panel_step(&f->data), laws->naive, laws->recouplings,
                                    f->memory.states);
  if (unsolved >= 0) report_failure(&s->report, STEP_UNSOLVED, unsolved);
  if (uncertain) assign_roles(s->particles);
  return uncertain;
}

/* A component's term in the log predictive density, less what the particles account for. */
static double close_component(stepper *s, int c, role r) {
  filter_problem *f = s->f;
  recoupling *result = &s->laws.recouplings[c];
  const component *comp = &f->m->components[c];
  const uint64_t key = result->sample ? step_key(&f->control, &f->data, c) : 0;
  s->report.sign_risk += result->sign_risk;
  if (result->probed) report_probing(&s->report, result);
  s->report.sampled |=
      result->sample || (r != ROLE_NONE && r != ROLE_UNINFORMED && s->particles->from_prior);
  if (r == ROLE_NONE && result->sample) {
    const double ess =
        sample_component(step_sampler(s), comp, key, s->laws.naive, result, f->memory.states);
    if (!(ess > 0)) report_failure(&s->report, STEP_NO_WEIGHT, comp->member[0]);
    report_ess(&s->report, ess);
  }
  double term = r == ROLE_NONE || r == ROLE_LINEARISED ? result->log_g : 0;
  if (term == -INFINITY) report_failure(&s->report, STEP_SINGULAR, comp->member[0]);
  if (f->control.stable && result->sample) {
    term -= log(stable_share(step_sampler(s), comp, key, s->laws.prior));
  }
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    if (r == ROLE_NONE || !s->particles->included[j]) term += s->laws.log_t[j];
  }
  return term;
}

static int is_proper(const double *state, int size) {
  double sum = 0;
  for (int k = 0; k < size; k++) sum += state[k];
  return isfinite(sum) && state[STATE_VARIANCE] > 0;
}

static void close_series(stepper *s, int j) {
  const equation *eq = &s->f->m->equations[j];
  filter_memory *memory = &s->f->memory;
  if (!is_proper(memory->states + eq->at, eq->size)) report_failure(&s->report, STEP_NOT_FINITE, j);
  const int missing = is_missing(&s->f->data, 0, j);
  memory->gap[j] = missing && !memory->path_states[j] ? memory->gap[j] + 1 : 0;
  if (missing) s->laws.log_t[j] = NAN;
}

void step_take(stepper *s) {
  const model *m = s->f->m;
  const int uncertain = step_open(s);
  double total = uncertain ? weigh_particles(s->particles, &s->report) : 0;
  for (int c = 0; c < m->component_count; c++) {
    total += close_component(s, c, uncertain ? s->particles->roles[c] : ROLE_NONE);
  }
  for (int j = 0; j < m->q; j++) close_series(s, j);
  if (!isfinite(total)) report_failure(&s->report, STEP_NOT_FINITE, -1);
  if (uncertain) shift_lags(s->particles);
  if (isnan(s->report.ess)) s->report.joint_ess = NAN;
  s->report.log_predictive = total;
  s->f->memory.started = 1;
}
