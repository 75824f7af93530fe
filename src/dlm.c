/* One series' regression y = F'theta + noise, with a normal-gamma state NG(m, M, n, s).
 *
 *   evolve:  m <- G m,  M <- G M G' with its blocks over their discounts, plus s W,  n <- beta n
 *   update:  e = y - F'm,  Q = s + F'M F,  r = (n + e^2 / Q) / (n + 1)
 *            m <- m + M F e / Q,  M <- r (M - M F F'M / Q),  n <- n + 1,  s <- r s
 *   tilt:    u = M b,  m <- m + u,  M <- M - u u'
 *
 * With fixed tails of v degrees of freedom, the evolution returns n to v. The error has weight
 * w = (v + 1) / (v + e^2 / Q): the update takes s / w for the s in Q, and has
 * r = beta + (1 - beta) w e^2 / Q.
 *
 * In: an equation and a state in each lane. Out: the state, changed in place, or a draw from it. */
#include "dlm.h"

#include <math.h>

#include "host.h"

/* Discounting a series that is not observed stops at these, or its law would become improper. */
#define MIN_IDLE_INFORMATION 0.05
#define MIN_IDLE_DF 2.0

/* A tilt whose variance reaches 1 would leave M indefinite. */
#define MAX_TILT_VARIANCE 0.8

dlm_scratch *dlm_scratch_alloc(int max_dim, int threads) {
  dlm_scratch *all = ALLOC(dlm_scratch, threads);
  for (int t = 0; t < threads; t++) {
    all[t] = (dlm_scratch){ALLOC(lanes, state_size(max_dim)), ALLOC_TABLE(lanes, max_dim, max_dim)};
  }
  return all;
}

LANE_KERNEL(dlm_update,
            (const equation *eq, lanes *state, const lanes *regressors, const lanes *response,
             lanes *log_kernel),
            (eq, state, regressors, response, log_kernel)) {
  const int dim = eq->dim;
  lanes gain[MAX_TERMS], error = *response, variance;
  lanes *mean = state + STATE_MEAN, *matrix = mean + dim;
  dlm_subtract_fit(dim, regressors, mean, &error);
  dlm_forecast_variance(dim, state, regressors, gain, &variance);
  const double df = state[STATE_DF][0];
  lanes inverse = 1.0 / variance;
  lanes surprise = 1.0 + error * error * inverse * (1 / df);
  lanes change = surprise * (df / (df + 1));
  if (eq->tails > 0) {
    const lanes inflation = change; /* 1 / w */
    const double kept = eq->usual.volatility;
    change = kept + (1 - kept) * error * error * inverse / inflation;
    inverse = 1.0 / (variance + state[STATE_VARIANCE] * (inflation - 1.0));
  }
  change = LANES_IF(change * state[STATE_VARIANCE] < eq->min_variance, LANES_OF(1.0), change);
  const lanes step = error * inverse, shrink = change * inverse;
  for (int i = 0; i < dim; i++) mean[i] += gain[i] * step;
  if (dim % 2) matrix[0] = matrix[0] * change - gain[0] * shrink * gain[0];
  for (int i = dim % 2; i < dim; i += 2) {
    lanes *upper = matrix + packed(i, 0), *lower = upper + i + 1;
    const lanes first = gain[i] * shrink, second = gain[i + 1] * shrink;
    for (int k = 0; k <= i; k++) {
      const lanes g = gain[k];
      upper[k] = upper[k] * change - first * g;
      lower[k] = lower[k] * change - second * g;
    }
    lower[i + 1] = lower[i + 1] * change - second * gain[i + 1];
  }
  state[STATE_DF] += 1.0;
  state[STATE_VARIANCE] *= change;
  lanes_log(&variance);
  lanes_log(&surprise);
  *log_kernel = -0.5 * (variance + (df + 1) * surprise);
}

discounts dlm_discounts(const equation *eq, int step, int gap, double df) {
  discounts rates = step == eq->shock_step ? eq->shock : eq->usual;
  if (eq->tails > 0) rates.volatility = eq->tails / df;
  if (gap == 0 || step == eq->shock_step) return rates;
  if (pow(fmin(rates.own, rates.parents), gap) < MIN_IDLE_INFORMATION)
    rates.own = rates.parents = 1;
  rates.volatility = fmax(rates.volatility, fmin(1, MIN_IDLE_DF / df));
  return rates;
}

LANE_INLINE void transform_state(const equation *eq, lanes *state, lanes *work) {
  const size_t moving = eq->moving;
  lanes row[MAX_TERMS], *matrix = state + STATE_MEAN + eq->dim;
  dlm_transform(eq, state + STATE_MEAN);
  for (int j = 0; j < eq->dim; j++) {
    for (int i = 0; i < eq->moving; i++) work[j * moving + i] = matrix[packed(i, j)];
    dlm_transform(eq, work + j * moving);
  }
  for (int i = 0; i < eq->moving; i++) {
    for (int k = 0; k < eq->moving; k++) row[k] = work[k * moving + i];
    dlm_transform(eq, row);
    for (int j = 0; j <= i; j++) matrix[packed(i, j)] = row[j];
    for (int j = eq->moving; j < eq->dim; j++) matrix[packed(j, i)] = work[j * moving + i];
  }
}

LANE_KERNEL(dlm_carry, (const equation *eq, lanes *state, lanes *work), (eq, state, work)) {
  transform_state(eq, state, work);
}

LANE_INLINE void add_drift(const equation *eq, lanes *state) {
  lanes *row = state + STATE_MEAN + eq->dim;
  const lanes variance = state[STATE_VARIANCE];
  for (int i = 0; i < eq->drifting; row += ++i) {
    const double *steps = eq->drift + (size_t)i * eq->drifting;
    for (int k = 0; steps[i] > 0 && k <= i; k++) row[k] += variance * steps[k];
  }
}

LANE_KERNEL(dlm_evolve, (const equation *eq, const discounts *rates, lanes *state, lanes *work),
            (eq, rates, state, work)) {
  if (eq->moving > 0) transform_state(eq, state, work);
  const int own = eq->own, dim = eq->dim;
  const double first = 1 / rates->own, second = 1 / rates->parents;
  const double cross = rates->scaled ? sqrt(first * second) : 1;
  lanes *row = state + STATE_MEAN + dim;
  for (int i = 0; i < own * (own + 1) / 2; i++) *row++ *= first;
  for (int i = own; i < dim; row += ++i) {
    for (int k = 0; cross != 1 && k < own; k++) row[k] *= cross;
    for (int k = own; k <= i; k++) row[k] *= second;
  }
  add_drift(eq, state);
  state[STATE_DF] *= rates->volatility;
}

/* M <- M - weight u u'. */
LANE_INLINE void subtract_outer(int dim, lanes *row, const lanes *u, const lanes *weight) {
  for (int i = 0; i < dim; row += ++i) {
    const lanes factor = u[i] * *weight;
    for (int k = 0; k <= i; k++) row[k] -= factor * u[k];
  }
}

/* Observes the coefficient at its own mean. That shrinks only the direction that has grown. */
LANE_KERNEL(dlm_bound, (const equation *eq, lanes *state), (eq, state)) {
  lanes column[MAX_TERMS], *matrix = state + STATE_MEAN + eq->dim;
  for (int i = 0, diagonal = 0; i < eq->dim; diagonal += ++i + 1) {
    const lanes ceiling = eq->ceiling[i] * state[STATE_VARIANCE], variance = matrix[diagonal];
    if (!LANES_ANY(variance > ceiling)) continue;
    const lanes weight = LANES_IF(variance > ceiling, 1.0 / (variance + ceiling), LANES_OF(0.0));
    for (int k = 0; k < eq->dim; k++) column[k] = matrix[packed(i, k)];
    subtract_outer(eq->dim, matrix, column, &weight);
  }
}

LANE_KERNEL(dlm_tilt,
            (const equation *eq, lanes *state, const edge *edges, const lanes *b, int count),
            (eq, state, edges, b, count)) {
  lanes shift[MAX_TERMS], variance = LANES_OF(0.0);
  lanes *mean = state + STATE_MEAN, *matrix = mean + eq->dim;
  lanes_clear(shift, eq->dim);
  for (int e = 0; e < count; e++) {
    for (int i = 0; i < eq->dim; i++) shift[i] += matrix[packed(i, edges[e].term)] * b[e];
  }
  for (int e = 0; e < count; e++) variance += b[e] * shift[edges[e].term];
  const lanes damping =
      LANES_IF(variance > MAX_TILT_VARIANCE, MAX_TILT_VARIANCE / variance, LANES_OF(1.0));
  const lanes weight = damping * damping;
  for (int i = 0; i < eq->dim; i++) mean[i] += damping * shift[i];
  subtract_outer(eq->dim, matrix, shift, &weight);
}

LANE_KERNEL(dlm_cholesky, (int dim, const lanes *matrix, lanes *root), (dim, matrix, root)) {
  lanes inverse[MAX_TERMS], *row = root;
  for (int i = 0; i < dim; matrix += i + 1, row += ++i) {
    const lanes *above = root;
    lanes left = matrix[i];
    for (int j = 0; j < i; above += ++j) {
      lanes sum = matrix[j];
      for (int k = 0; k < j; k++) sum -= row[k] * above[k];
      row[j] = sum * inverse[j];
      left -= row[j] * row[j];
    }
    lanes scale = LANES_ABS(left);
    lanes_inverse_root(&scale);
    inverse[i] = LANES_IF(left > MIN_VARIANCE_LEFT * LANES_ABS(matrix[i]), scale, LANES_OF(0.0));
    row[i] = left * inverse[i];
  }
}

LANE_KERNEL(dlm_draw,
            (int dim, const lanes *state, random_stream *stream, lanes *theta, lanes *precision,
             lanes *work),
            (dim, state, stream, theta, precision, work)) {
  lanes z[MAX_TERMS], spread;
  dlm_cholesky(dim, state + STATE_MEAN + dim, work);
  random_precision(stream, state[STATE_DF][0], &spread);
  *precision = spread / state[STATE_VARIANCE];
  lanes_inverse_root(&spread);
  for (int i = 0; i < dim; work += ++i) {
    lanes sum = LANES_OF(0.0);
    random_normal(stream, &z[i]);
    for (int k = 0; k <= i; k++) sum += work[k] * z[k];
    theta[i] = state[STATE_MEAN + i] + sum * spread;
  }
}
