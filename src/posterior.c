/* Posterior draws at one time: naive draws weighted by |det(I - Gamma)|, then resampled. Series
 * that a missing value touches go through the particles. Every other component is independent of
 * those and of the rest, so it is drawn and weighted alone, from laws that all draws share.
 *
 * In: the posteriors before a row, and that row. Out: a table of draws for each wanted series. */
#include "posterior.h"

#include "particle_resample.h"
#include "particle_roles.h"
#include "particle_weights.h"
#include "posterior_table.h"
#include "step.h"

typedef struct {
  const particle_set *p;
  const component *comp;
  int weighted;
  double *laws; /* states, with the Cholesky factor of M in its place */
} component_sampler;

LANE_INLINE void draw_member(const component_sampler *s, workspace *ws, int j, int block) {
  const equation *eq = &s->p->m->equations[j];
  const double *law = s->laws + eq->at, *root = law + STATE_MEAN + eq->dim;
  lanes z[MAX_TERMS], spread, *theta = ws->theta + eq->first_term;
  random_precision(&ws->stream, law[STATE_DF], &spread);
  ws->precision[j] = spread * (1 / law[STATE_VARIANCE]);
  lanes_inverse_root(&spread);
  for (int i = 0; i < eq->dim; root += ++i) {
    lanes sum = LANES_OF(0.0);
    random_normal(&ws->stream, &z[i]);
    for (int k = 0; k <= i; k++) sum += root[k] * z[k];
    theta[i] = law[STATE_MEAN + i] + sum * spread;
  }
  if (!s->p->out[j]) return;
  store_draw(eq, j, ws, &s->p->laws->centre, s->p->out[j] + block, s->p->control->blocks);
}

void draw_task(void *context, int index, int thread);
LANE_KERNEL(draw_task, (void *context, int index, int thread), (context, index, thread)) {
  const component_sampler *s = context;
  const particle_set *p = s->p;
  workspace *ws = &p->pool->spaces[thread];
  random_start(&ws->stream, random_key(p->key, index));
  for (int block = task_begin(&p->split, index); block < task_end(&p->split, index); block++) {
    for (int i = 0; i < p->member_count; i++) draw_member(s, ws, p->members[i].series, block);
    p->log_weights[block] = LANES_OF(0.0);
    if (s->weighted)
      weigh_by_determinant(ws, p->m, s->comp, p->control->stable, &p->log_weights[block]);
  }
}

/* Weighted draws are from the naive posterior, and others from the decoupled one. */
static void draw_component(particle_set *p, int c, const dlm_scratch *ws, double *laws,
                           step_report *report) {
  assign_component(p, c);
  component_sampler s = {p, &p->m->components[c], p->roles[c] == ROLE_SAMPLED, laws};
  for (int i = 0; i < p->member_count; i++) {
    const equation *eq = &p->m->equations[p->members[i].series];
    const int first = STATE_MEAN + eq->dim;
    lanes_spread(ws->state, (s.weighted ? p->laws->naive : p->memory->states) + eq->at, eq->size);
    dlm_cholesky(eq->dim, ws->state + first, ws->work);
    lanes_first(laws + eq->at, ws->state, first);
    lanes_first(laws + eq->at + first, ws->work, eq->size - first);
  }
  p->split = split_blocks(p->control->blocks, particle_cost(p));
  run_tasks(p->owner, p->split.tasks, p->split.cost, draw_task, NULL, &s);
  if (s.weighted) resample_particles(p, report);
}

step_report posterior_draw(filter_problem *f, lanes *const *out) {
  stepper s = stepper_start(f);
  particle_set *p = step_particles(&s);
  p->out = out;
  if (step_open(&s)) weigh_particles(p, &s.report);
  double *laws = ALLOC(double, f->m->state_size);
  for (int j = 0; j < f->m->q; j++) {
    const int c = f->m->equations[j].component;
    if (out[j] && p->roles[c] == ROLE_NONE) draw_component(p, c, s.scratch, laws, &s.report);
  }
  return s.report;
}
