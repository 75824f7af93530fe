/* The proposal for missing values that have an observed descendant.
 *
 * Their density is a product of Student t terms, one for each linked equation. Reweighted least
 * squares finds its centre and precision. The draw is then made one unknown at a time, parents
 * first, each from its own t: that follows the product's shape, as one multivariate t would not. */
#include <math.h>

#include "particles.h"
#include "special.h"

#define NEWTON_STEPS 3

/* An equation's residual, and what it adds to the score and the precision. */
typedef struct {
  int count, slot[MAX_TERMS + 1];
  lanes slope[MAX_TERMS + 1]; /* of the residual */
  lanes gain[MAX_TERMS + 1];  /* half the slope of the forecast variance */
  lanes error, weight, widening, curvature;
} term;

typedef enum { WEIGH_DRAWN, WEIGH_PLAIN, WEIGH_ROBUST } term_weight;

LANE_INLINE void read_term(const filter *f, int j, const window *data, const lanes *state,
                           const lanes *theta, term_weight mode, term *t) {
  const equation *eq = &f->m->equations[j];
  const int *slot = f->particles->slot;
  lanes regressors[MAX_TERMS], gain[MAX_TERMS], variance;
  dlm_regression(eq, j, data, regressors, &t->error);
  dlm_subtract_fit(eq->dim, regressors, theta, &t->error);
  t->widening = t->curvature = LANES_OF(0.0);
  if (mode == WEIGH_ROBUST) {
    dlm_forecast_variance(eq->dim, state, regressors, gain, &variance);
    const double df = state[STATE_DF][0];
    t->weight = (slot[j] >= 0 ? df : df + 1) / (df * variance + t->error * t->error);
    /* A missing series integrates to 1 whatever its variance, so that tells nothing of parents. */
    if (slot[j] < 0) {
      t->widening = (t->weight * t->error * t->error - 1.0) / variance;
      t->curvature = 2 * df / (df + 3) / (variance * variance);
    }
  }
  t->count = 0;
  for (int k = eq->own; k <= eq->dim; k++) {
    const int source = k < eq->dim ? eq->source[k] : j;
    if (slot[source] < 0) continue;
    t->slot[t->count] = slot[source];
    t->slope[t->count] = k < eq->dim ? -theta[k] : LANES_OF(1.0);
    t->gain[t->count++] = k < eq->dim && mode == WEIGH_ROBUST ? gain[k] : LANES_OF(0.0);
  }
}

LANE_INLINE void add_term(const term *t, const proposal *fit) {
  for (int a = 0; a < t->count; a++) {
    const lanes pull = t->weight * t->slope[a], spread = t->curvature * t->gain[a];
    fit->score[t->slot[a]] += t->widening * t->gain[a] - pull * t->error;
    for (int b = 0; b <= a; b++) {
      fit->factor[packed(t->slot[a], t->slot[b])] += pull * t->slope[b] + spread * t->gain[b];
    }
  }
}

/* L D L' in place, with 1 / D on the diagonal. */
LANE_INLINE void factorise(int size, lanes *matrix) {
  lanes *row = matrix;
  for (int i = 0; i < size; row += ++i) {
    const lanes *above = matrix, floor = row[i] * 1e-13;
    for (int j = 0; j < i; above += ++j) {
      lanes sum = row[j];
      for (int k = 0; k < j; k++) sum -= row[k] * above[k];
      row[j] = sum;
    }
    lanes left = row[i];
    for (int j = 0; j < i; j++) {
      const lanes multiple = row[j] * matrix[packed(j, j)];
      left -= multiple * row[j];
      row[j] = multiple;
    }
    row[i] = 1.0 / LANES_IF(left > floor, left, floor);
  }
}

/* x <- L'^-1 x. */
LANE_INLINE void solve_upper(int size, const lanes *factor, lanes *x) {
  for (int i = size - 1; i > 0; i--) {
    const lanes *row = factor + packed(i, 0);
    for (int j = 0; j < i; j++) x[j] -= row[j] * x[i];
  }
}

/* One Newton step from fit->centre. A negative `block` stands for the shared prior. */
LANE_INLINE void newton_step(const filter *f, int thread, int block, term_weight mode,
                             const window *data, const proposal *fit) {
  const particle_set *p = f->particles;
  const workspace *ws = &f->sampling[thread];
  const int size = p->unknown_count;
  term t;
  lanes_clear(fit->score, size);
  lanes_clear(fit->factor, packed(size, 0));
  for (int i = 0; i < size; i++) data->values[p->unknowns[i]] = fit->centre[i];
  for (int i = 0; i < p->linked_count; i++) {
    const int j = p->linked[i];
    const equation *eq = &f->m->equations[j];
    const lanes *state = block < 0 ? p->states[0] + eq->at : particle_state(f, thread, block, j);
    const lanes *theta = mode == WEIGH_DRAWN ? ws->theta + eq->first_term : state + STATE_MEAN;
    t.weight = 1.0 / state[STATE_VARIANCE];
    if (mode == WEIGH_DRAWN) t.weight = ws->precision[j];
    read_term(f, j, data, state, theta, mode, &t);
    add_term(&t, fit);
  }
  factorise(size, fit->factor);
  for (int i = 0; i < size; i++) {
    const lanes *row = fit->factor + packed(i, 0);
    for (int j = 0; j < i; j++) fit->score[i] -= row[j] * fit->score[j];
  }
  for (int i = 0; i < size; i++) fit->score[i] *= fit->factor[packed(i, i)];
  solve_upper(size, fit->factor, fit->score);
  for (int i = 0; i < size; i++) fit->centre[i] += fit->score[i];
}

void fit_proposal(const filter *f, int thread, int block, const window *data, const proposal *fit);
LANE_KERNEL(fit_proposal,
            (const filter *f, int thread, int block, const window *data, const proposal *fit),
            (f, thread, block, data, fit)) {
  const particle_set *p = f->particles;
  const int drawn = block >= 0 && p->from_prior;
  for (int i = 0; i < p->unknown_count; i++) {
    fit->centre[i] = block < 0 ? LANES_OF(0.0) : p->central.centre[i];
  }
  /* Given drawn parameters the density is normal, and one step is exact. */
  for (int step = 0; step < (drawn ? 1 : NEWTON_STEPS); step++) {
    const term_weight mode = drawn ? WEIGH_DRAWN : step == 0 ? WEIGH_PLAIN : WEIGH_ROBUST;
    newton_step(f, thread, block, mode, data, fit);
  }
}

void propose_centre(filter *f) {
  particle_set *p = f->particles;
  for (int i = 0; i < p->linked_count; i++) {
    const equation *eq = &f->m->equations[p->linked[i]];
    lanes_spread(p->states[0] + eq->at, f->prior + eq->at, eq->size);
  }
  fit_proposal(f, 0, -1, &f->centre, &p->central);
  p->proposal_constant = 0;
  for (int i = 0; i < p->unknown_count; i++) {
    const int j = p->unknowns[i];
    f->centre.values[j] = p->central.centre[i];
    /* Heavier tails than the target's keep the weights bounded. */
    p->proposal_df[i] = fmin(fmax(0.6 * f->prior[f->m->equations[j].at + STATE_DF], 1), 10);
    p->proposal_constant += p->from_prior ? -LOG_ROOT_TWO_PI : log_t_constant(p->proposal_df[i]);
  }
}

LANE_KERNEL(propose_unknowns, (const filter *f, int thread, int block, lanes *log_weight),
            (f, thread, block, log_weight)) {
  const particle_set *p = f->particles;
  workspace *ws = &f->sampling[thread];
  const proposal *fit = p->shared_proposal ? &p->central : &p->proposals[thread];
  lanes *draw = p->proposals[thread].score;
  if (!p->shared_proposal) fit_proposal(f, thread, block, &ws->data, fit);
  *log_weight -= p->proposal_constant;
  for (int i = 0; i < p->unknown_count; i++) {
    const double df = p->proposal_df[i];
    lanes z, ratio = LANES_OF(1.0), variance = fit->factor[packed(i, i)], spread;
    random_normal(&ws->stream, &z);
    lanes penalty = z * z;
    if (!p->from_prior) {
      random_precision(&ws->stream, df, &ratio);
      penalty = 1.0 + penalty / (ratio * df);
      lanes_log(&penalty);
      penalty *= df + 1;
    }
    spread = variance / ratio;
    lanes_root(&spread);
    lanes_log(&variance);
    draw[i] = z * spread;
    *log_weight += 0.5 * (penalty + variance);
  }
  solve_upper(p->unknown_count, fit->factor, draw);
  for (int i = 0; i < p->unknown_count; i++) {
    ws->data.values[p->unknowns[i]] = fit->centre[i] + draw[i];
  }
}
