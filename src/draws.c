/* Posterior draws at one time. Series that a missing value touches go through the particles. Every
 * other component is independent of those and of the rest, so it is drawn and weighted alone, from
 * laws that are the same for all draws. */
#include "particles.h"

typedef struct {
  const filter *f;
  const component *part;
  int weighted;
  double *laws; /* states, with the Cholesky factor of M in its place */
} component_sampler;

LANE_INLINE void draw_member(const component_sampler *s, workspace *ws, int j, int block) {
  const equation *eq = &s->f->m->equations[j];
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
  store_draw(s->f, ws, &s->f->centre, j, block);
}

void draw_task(void *context, int index, int thread);
LANE_KERNEL(draw_task, (void *context, int index, int thread), (context, index, thread)) {
  const component_sampler *s = context;
  const particle_set *p = s->f->particles;
  workspace *ws = &s->f->sampling[thread];
  random_start(&ws->stream, random_key(p->key, index));
  for (int block = task_begin(&p->split, index); block < task_end(&p->split, index); block++) {
    for (int i = 0; i < p->member_count; i++) draw_member(s, ws, p->members[i].series, block);
    p->log_weights[block] = LANES_OF(0.0);
    if (s->weighted) weigh_by_determinant(s->f, ws, s->part, &p->log_weights[block]);
  }
}

/* Weighted draws are from the naive posterior, and others from the decoupled one. */
static void draw_component(filter *f, int c, double *laws) {
  particle_set *p = f->particles;
  cast_component(f, c);
  component_sampler s = {f, &f->m->parts[c], p->roles[c] == ROLE_SAMPLED, laws};
  const scalar_workspace *ws = f->scalar;
  for (int i = 0; i < p->member_count; i++) {
    const equation *eq = &f->m->equations[p->members[i].series];
    const int first = STATE_MEAN + eq->dim;
    lanes_spread(ws->state, (s.weighted ? f->naive : f->memory.states) + eq->at, eq->size);
    dlm_cholesky(eq->dim, ws->state + first, ws->work);
    lanes_first(laws + eq->at, ws->state, first);
    lanes_first(laws + eq->at + first, ws->work, eq->size - first);
  }
  p->split = split_blocks(f->blocks, particle_cost(f));
  run_tasks(f->owner, p->split.tasks, p->split.cost, draw_task, NULL, &s);
  if (s.weighted) resample_particles(f);
}

void filter_draw(filter *f, int row, lanes *const *out) {
  f->row = row;
  cast_need_particles(f);
  particle_set *p = f->particles;
  p->out = out;
  if (filter_open_step(f, row)) weigh_particles(f);
  double *laws = ALLOC(double, f->m->state_size);
  for (int j = 0; j < f->m->q; j++) {
    const int c = f->m->equations[j].part;
    if (out[j] && p->roles[c] == ROLE_NONE) draw_component(f, c, laws);
  }
}
