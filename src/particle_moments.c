/* Matches a normal-gamma law to each member's weighted moments. With d = theta - its naive mean,
 *
 *   s = 1 / E[lambda],  m = naive mean + s E[lambda d],  M = s E[lambda (theta - m)(theta - m)'],
 *   log(n / 2) - digamma(n / 2) = log E[lambda] - E[log lambda].
 *
 * Sums have the layout of a state, and hold E[log lambda], E[lambda], E[lambda d] and E[lambda d
 * d']. Weights are relative to exp(sums[SUM_EXTRA]).
 *
 * In: each particle's weight, and its states or drawn parameters. Out: the decoupled posteriors. */
#include "particle_moments.h"

#include <math.h>

#include "special.h"

/* How far a log weight may pass the reference before the sums are rescaled. */
#define HEADROOM 30

/* Whether a member's particles hold a draw of its parameters, not a law. */
LANE_INLINE int holds_draw(const particle_set *p, const equation *eq) {
  const role r = p->roles[eq->component];
  return r == ROLE_SAMPLED || (r == ROLE_TWO_STAGES && p->m->components[eq->component].size > 1);
}

/* An uninformed series keeps its prior exactly, unless it has paths. */
LANE_INLINE int is_matched(const particle_set *p, const equation *eq) {
  return p->control->paths || p->laws->recouplings[eq->component].informed;
}

LANE_INLINE void add_member(const particle_set *p, int thread, int block, int j,
                            const lanes *weight, lanes *sums) {
  const equation *eq = &p->m->equations[j];
  const workspace *ws = &p->pool->spaces[thread];
  const lanes *state = particle_state(p, thread, block, j), zero = LANES_OF(0.0);
  const int drawn = holds_draw(p, eq), dim = eq->dim;
  const lanes *theta = drawn ? ws->theta + eq->first_term : state + STATE_MEAN;
  lanes precision = 1.0 / state[STATE_VARIANCE];
  if (drawn) precision = ws->precision[j];
  const lane_bits counted = (lane_bits)(*weight > 0.0);
  const lanes factor = LANES_IF(counted, *weight * precision, zero);
  lanes log_precision = precision, deviation[MAX_TERMS];
  lanes_log(&log_precision);
  sums[STATE_DF] += LANES_IF(counted, *weight * log_precision, zero);
  sums[STATE_VARIANCE] += factor;
  for (int i = 0, k = STATE_MEAN + dim; i < dim; i++) {
    deviation[i] = LANES_IF(counted, theta[i] - p->laws->naive[eq->at + STATE_MEAN + i], zero);
    const lanes weighted = factor * deviation[i];
    sums[STATE_MEAN + i] += weighted;
    for (int l = 0; l <= i; l++, k++) {
      sums[k] +=
          weighted * deviation[l] + (drawn ? zero : LANES_IF(counted, factor * state[k], zero));
    }
  }
}

LANE_KERNEL(add_particle_moments,
            (const particle_set *p, int thread, int block, const lanes *log_weight),
            (p, thread, block, log_weight)) {
  lanes *sums = p->pool->sums[thread], weight;
  double top = -INFINITY, reference = sums[SUM_EXTRA][0];
  EACH_LANE (lane) top = (*log_weight)[lane] > top ? (*log_weight)[lane] : top;
  if (top == -INFINITY) return;
  const int empty = LANES_SUM(sums[SUM_WEIGHT]) == 0;
  if (empty || top > reference + HEADROOM) {
    const double shrink = empty ? 0 : exp(reference - top);
    for (size_t k = 0; k < p->sum_count; k++) sums[k] *= shrink;
    sums[SUM_EXTRA] = LANES_OF(top);
    reference = top;
  }
  EACH_LANE (lane) weight[lane] = exp((*log_weight)[lane] - reference);
  sums[SUM_WEIGHT] += weight;
  for (int i = 0; i < p->member_count; i++) {
    const int j = p->members[i].series;
    if (!is_matched(p, &p->m->equations[j])) continue;
    add_member(p, thread, block, j, &weight, sums + p->members[i].sum_at);
  }
}

void merge_particle_moments(void *context, int index) {
  const particle_set *p = context;
  const double *partial = pool_partial(p->pool, index);
  double *total = p->pool->total;
  if (partial[SUM_WEIGHT] == 0) return;
  if (total[SUM_WEIGHT] == 0) total[SUM_EXTRA] = partial[SUM_EXTRA];
  const double top = fmax(total[SUM_EXTRA], partial[SUM_EXTRA]);
  const double old = exp(total[SUM_EXTRA] - top), added = exp(partial[SUM_EXTRA] - top);
  for (size_t k = 0; k < p->sum_count; k++) total[k] = old * total[k] + added * partial[k];
  total[SUM_EXTRA] = top;
}

static void match_member(const particle_set *p, int j, double mass, const double *sums) {
  const equation *eq = &p->m->equations[j];
  double *state = p->memory->states + eq->at;
  const double precision = sums[STATE_VARIANCE];
  const double df = p->control->paths ? p->memory->path_states[j][STATE_DF][0]
                                      : p->laws->naive[eq->at + STATE_DF];
  double gap = log(precision / mass) - sums[STATE_DF] / mass;
  if (!holds_draw(p, eq)) gap += gamma_log_gap(df);
  /* Weights that have collapsed on one draw leave no gap to match. */
  state[STATE_DF] = gap > 0.1 * gamma_log_gap(df) ? df_from_log_gap(gap) : df;
  state[STATE_VARIANCE] = mass / precision;
  for (int i = 0, k = STATE_MEAN + eq->dim; i < eq->dim; i++) {
    const double shift = sums[STATE_MEAN + i] / precision;
    state[STATE_MEAN + i] = p->laws->naive[eq->at + STATE_MEAN + i] + shift;
    for (int l = 0; l <= i; l++, k++)
      state[k] = (sums[k] - shift * sums[STATE_MEAN + l]) / precision;
  }
}

void decouple_particles(const particle_set *p) {
  const double *total = p->pool->total;
  for (int i = 0; total[SUM_WEIGHT] > 0 && i < p->member_count; i++) {
    const int j = p->members[i].series;
    if (!is_matched(p, &p->m->equations[j])) continue;
    match_member(p, j, total[SUM_WEIGHT], total + p->members[i].sum_at);
  }
}
