/* The proposal for missing values that have an observed descendant.
 *
 * Their density is a product of Student t terms, one for each linked equation. Reweighted least
 * squares finds its centre and precision, and the unknowns are drawn one at a time, parents first,
 * each from its own t. A share of the draws come from one multivariate t, for safety.
 *
 * An unknown with an unknown parent has a wider law when that parent is far out, and on a cycle a
 * very heavy tail. No t follows that, so its parameters are drawn first, from their prior, which
 * makes its term normal.
 *
 * In: the priors of the linked series. Out: draws of the unknowns, and their log density. */
#include "particle_proposal.h"

#include <math.h>

#include "special.h"

/* A few steps nearly always find the centre. Where each unknown has many children that pull against
 * its parents, the last may still be a long move, in standard deviations. They then go on until one
 * is short. */
#define MANY_CHILDREN 12
#define NEWTON_STEPS 3
#define MAX_NEWTON_STEPS 30
#define LONG_MOVE 0.5
#define SHORT_MOVE 0.05
#define DEFENSIVE_SHARE 0.1
#define DEFENSIVE_DF 3.0

/* An equation's residual, and what it adds to the score and the precision. */
typedef struct {
  int count, slot[MAX_TERMS + 1];
  lanes slope[MAX_TERMS + 1]; /* of the residual */
  lanes gain[MAX_TERMS + 1];  /* half the slope of the forecast variance */
  lanes error, weight, widening, curvature;
} term;

/* Unless `robust`, the term is normal with the precision already in t->weight. */
LANE_INLINE void read_term(const particle_set *p, int j, const window *data, const lanes *state,
                           const lanes *theta, int robust, term *t) {
  const equation *eq = &p->m->equations[j];
  const int *slot = p->slot;
  lanes regressors[MAX_TERMS], gain[MAX_TERMS], variance;
  dlm_regression(eq, j, data, regressors, &t->error);
  dlm_subtract_fit(eq->dim, regressors, theta, &t->error);
  t->widening = t->curvature = LANES_OF(0.0);
  if (robust) {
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
    t->gain[t->count++] = k < eq->dim && robust ? gain[k] : LANES_OF(0.0);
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

LANE_INLINE void add_support(const particle_set *p, int j, const term *t) {
  if (p->slot[j] >= 0) {
    p->support[p->slot[j]] -= t->weight[0];
    return;
  }
  for (int a = 0; a < t->count; a++)
    p->support[t->slot[a]] += (t->weight * t->slope[a] * t->slope[a])[0];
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

/* One Newton step from fit->centre. A negative `block` stands for the shared prior. Returns the
 * longest move, squared, in the standard deviations of an unknown given those drawn before it. */
LANE_INLINE double newton_step(const particle_set *p, int thread, int block, int robust,
                               const window *data, const proposal *fit) {
  const workspace *ws = &p->pool->spaces[thread];
  const int size = p->unknown_count;
  term t;
  const path_guide *guide = p->control->guide;
  for (int i = 0; i < size; i++) fit->score[i] = LANES_OF(guide ? guide->slope[p->unknowns[i]] : 0);
  for (int i = 0; block < 0 && i < size; i++) p->support[i] = 0;
  lanes_clear(fit->factor, packed(size, 0));
  for (int i = 0; i < size; i++) data->values[p->unknowns[i]] = fit->centre[i];
  for (int i = 0; i < p->linked_count; i++) {
    const int j = p->linked[i];
    const equation *eq = &p->m->equations[j];
    const lanes *state = block < 0 ? p->states[0] + eq->at : particle_state(p, thread, block, j);
    const int early = block >= 0 && p->early[j];
    t.weight = 1.0 / state[STATE_VARIANCE];
    if (early) t.weight = ws->precision[j];
    read_term(p, j, data, state, early ? ws->theta + eq->first_term : state + STATE_MEAN,
              robust && !early, &t);
    if (block < 0) add_support(p, j, &t);
    add_term(&t, fit);
  }
  factorise(size, fit->factor);
  for (int i = 0; i < size; i++) {
    const lanes *row = fit->factor + packed(i, 0);
    for (int j = 0; j < i; j++) fit->score[i] -= row[j] * fit->score[j];
  }
  double longest = 0;
  for (int i = 0; i < size; i++) {
    const lanes move = fit->score[i] * fit->factor[packed(i, i)], square = move * fit->score[i];
    EACH_LANE (lane) longest = square[lane] > longest ? square[lane] : longest;
    fit->score[i] = move;
  }
  solve_upper(size, fit->factor, fit->score);
  for (int i = 0; i < size; i++) fit->centre[i] += fit->score[i];
  return longest;
}

void fit_proposal(const particle_set *p, int thread, int block, const window *data,
                  const proposal *fit);
LANE_KERNEL(fit_proposal,
            (const particle_set *p, int thread, int block, const window *data, const proposal *fit),
            (p, thread, block, data, fit)) {
  const int drawn = block >= 0 && p->from_prior;
  for (int i = 0; i < p->unknown_count; i++) {
    fit->centre[i] = block < 0 ? LANES_OF(0.0) : p->central.centre[i];
  }
  const int crowded = p->linked_count / (MANY_CHILDREN + 1) >= p->unknown_count;
  /* Given drawn parameters the density is normal, and one step is exact. */
  const int steps = drawn ? 1 : crowded ? MAX_NEWTON_STEPS : NEWTON_STEPS;
  for (int step = 1; step <= steps; step++) {
    const double moved = sqrt(newton_step(p, thread, block, step > 1, data, fit));
    if (step >= NEWTON_STEPS && moved < (step == NEWTON_STEPS ? LONG_MOVE : SHORT_MOVE)) break;
  }
}

void propose_centre(const particle_set *p, const window *centre) {
  for (int i = 0; i < p->linked_count; i++) {
    const equation *eq = &p->m->equations[p->linked[i]];
    lanes_spread(p->states[0] + eq->at, p->laws->prior + eq->at, eq->size);
  }
  fit_proposal(p, 0, -1, centre, &p->central);
  for (int i = 0; i < p->unknown_count; i++) centre->values[p->unknowns[i]] = p->central.centre[i];
}

/* Not where observed children pin it down: most prior draws would then miss. */
int prefers_early_draw(const particle_set *p, int j) {
  const equation *eq = &p->m->equations[j];
  if (p->slot[j] < 0 || p->support[p->slot[j]] > 0) return 0;
  for (int k = eq->own; k < eq->dim; k++) {
    if (p->slot[eq->source[k]] >= 0) return 1;
  }
  return 0;
}

void set_proposal_tails(particle_set *p) {
  p->separate_constant = log(1 - DEFENSIVE_SHARE);
  p->common_constant = log(DEFENSIVE_SHARE);
  for (int i = 0; i < p->unknown_count; i++) {
    const int j = p->unknowns[i];
    const double df = p->laws->prior[p->m->equations[j].at + STATE_DF];
    p->proposal_df[i] = p->early[j] ? 100 : fmin(fmax(0.7 * df, 1), 15);
    p->separate_constant += log_t_constant(p->proposal_df[i]);
    p->common_constant +=
        log_t_constant(DEFENSIVE_DF + i) + 0.5 * log((DEFENSIVE_DF + i) / DEFENSIVE_DF);
  }
}

/* Standard normal draws, and their log density. */
LANE_INLINE void draw_normal(int count, random_stream *stream, lanes *draw, lanes *log_density) {
  *log_density = LANES_OF(-count * LOG_ROOT_TWO_PI);
  for (int i = 0; i < count; i++) {
    random_normal(stream, &draw[i]);
    *log_density -= 0.5 * draw[i] * draw[i];
  }
}

/* Draws from the mixture of separate t's and one multivariate t, and their log density. */
LANE_INLINE void draw_heavy(const particle_set *p, random_stream *stream, lanes *draw,
                            lanes *log_density) {
  lanes uniform, common_ratio, separate = LANES_OF(p->separate_constant), common = LANES_OF(1.0);
  random_uniform(stream, &uniform);
  random_precision(stream, DEFENSIVE_DF, &common_ratio);
  for (int i = 0; i < p->unknown_count; i++) {
    const double df = p->proposal_df[i];
    lanes spread;
    random_normal(stream, &draw[i]);
    random_precision(stream, df, &spread);
    spread = LANES_IF(uniform < DEFENSIVE_SHARE, common_ratio, spread);
    lanes_inverse_root(&spread);
    draw[i] *= spread;
    lanes kernel = 1.0 + draw[i] * draw[i] * (1 / df);
    lanes_log(&kernel);
    separate -= 0.5 * (df + 1) * kernel;
    common += draw[i] * draw[i] * (1 / DEFENSIVE_DF);
  }
  lanes_log(&common);
  common = p->common_constant - 0.5 * (DEFENSIVE_DF + p->unknown_count) * common;
  lanes sum = -LANES_ABS(separate - common);
  EACH_LANE (lane) sum[lane] = 1 + exp(sum[lane]);
  lanes_log(&sum);
  *log_density = LANES_IF(separate > common, separate, common) + sum;
}

LANE_KERNEL(propose_unknowns, (const particle_set *p, int thread, int block, lanes *log_weight),
            (p, thread, block, log_weight)) {
  workspace *ws = &p->pool->spaces[thread];
  const proposal *fit = p->shared_proposal ? &p->central : &p->proposals[thread];
  lanes log_density, *draw = p->proposals[thread].score;
  if (!p->shared_proposal) fit_proposal(p, thread, block, &ws->data, fit);
  if (p->from_prior) {
    draw_normal(p->unknown_count, &ws->stream, draw, &log_density);
  } else {
    draw_heavy(p, &ws->stream, draw, &log_density);
  }
  *log_weight -= log_density;
  for (int i = 0; i < p->unknown_count; i++) {
    lanes spread = fit->factor[packed(i, i)];
    lanes_root(&spread);
    draw[i] *= spread;
    lanes_log(&spread);
    *log_weight += spread;
  }
  solve_upper(p->unknown_count, fit->factor, draw);
  for (int i = 0; i < p->unknown_count; i++) {
    ws->data.values[p->unknowns[i]] = fit->centre[i] + draw[i];
  }
}
