/* The univariate model, on a normal-gamma state in each lane. n is the same in every lane.
 * A single state is spread over the lanes, which costs no more than scalar code would. */
#ifndef SGDLM_DLM_H
#define SGDLM_DLM_H

#include "lanes.h"
#include "model.h"
#include "random.h"

/* The data that the equations see at one time. */
typedef struct {
  lanes *values; /* series k at lag l is values[l * q + k] */
  size_t q;
  const double *x; /* column k is x[k * stride] */
  size_t stride;
} window;

/* A term with less than this share of its variance left, given earlier terms, counts as fixed. */
#define MIN_VARIANCE_LEFT 1e-14

/* One thread's room for a state, and for a max_dim x max_dim matrix. */
typedef struct {
  lanes *state, *work;
} dlm_scratch;

dlm_scratch *dlm_scratch_alloc(int max_dim, int threads);

LANE_INLINE void dlm_regression(const equation *eq, int j, const window *w, lanes *regressors,
                                lanes *response) {
  for (int i = 0; i < eq->own; i++) {
    regressors[i] = eq->lag[i] < 0 ? LANES_OF(w->x[eq->source[i] * w->stride])
                                   : w->values[eq->lag[i] * w->q + eq->source[i]];
  }
  for (int i = eq->own; i < eq->dim; i++) regressors[i] = w->values[eq->source[i]];
  *response = w->values[j];
  if (eq->persistence == 0) return;
  const lanes *last = w->values + w->q;
  for (int i = eq->own; i < eq->dim; i++) regressors[i] -= eq->persistence * last[eq->source[i]];
  *response -= eq->persistence * last[j];
}

/* error <- error - F'theta. */
LANE_INLINE void dlm_subtract_fit(int dim, const lanes *regressors, const lanes *theta,
                                  lanes *error) {
  lanes fit = LANES_OF(0.0);
  for (int i = 0; i < dim; i++) fit += regressors[i] * theta[i];
  *error -= fit;
}

/* gain <- MF and variance <- s + F'MF. Rows are taken in pairs, which share their loads. */
LANE_INLINE void dlm_forecast_variance(int dim, const lanes *state, const lanes *regressors,
                                       lanes *restrict gain, lanes *variance) {
  const lanes *matrix = state + STATE_MEAN + dim;
  lanes total = state[STATE_VARIANCE];
  if (dim % 2) {
    gain[0] = matrix[0] * regressors[0];
    total += gain[0] * regressors[0];
  }
  for (int i = dim % 2; i < dim; i += 2) {
    const lanes *upper = matrix + packed(i, 0), *lower = upper + i + 1;
    const lanes f = regressors[i], g = regressors[i + 1];
    lanes first = LANES_OF(0.0), second = first;
    for (int k = 0; k < i; k++) {
      first += upper[k] * regressors[k];
      second += lower[k] * regressors[k];
      gain[k] += upper[k] * f + lower[k] * g;
    }
    const lanes near = first + (upper[i] * f + lower[i] * g);
    const lanes far = second + (lower[i] * f + lower[i + 1] * g);
    total += (first + near) * f + (second + far) * g;
    gain[i] = near;
    gain[i + 1] = far;
  }
  /* Rounding can take F'MF below zero when regressors are nearly collinear. */
  *variance = LANES_IF(total < state[STATE_VARIANCE], state[STATE_VARIANCE], total);
}

/* x <- Gx, for the own terms at the start of x. */
LANE_INLINE void dlm_transform(const equation *eq, lanes *x) {
  lanes image[MAX_TERMS];
  for (int i = 0; i < eq->moving; i++) {
    image[i] = LANES_OF(0.0);
    for (int k = 0; k < eq->moving; k++) {
      const double g = eq->evolution[k * eq->own + i];
      if (g != 0) image[i] += g * x[k];
    }
  }
  for (int i = 0; i < eq->moving; i++) x[i] = image[i];
}

/* The conjugate update. `log_kernel` gets the log predictive density less log_t_constant(n). */
void dlm_update(const equation *eq, lanes *state, const lanes *regressors, const lanes *response,
                lanes *log_kernel);

/* The discounts for the evolution into `step`, after `gap` times without an observation. */
discounts dlm_discounts(const equation *eq, int step, int gap, double df);

/* m <- Gm and M <- GMG'. `work` holds dim x dim lanes. */
void dlm_carry(const equation *eq, lanes *state, lanes *work);

/* The same, then the discounts and the drift. */
void dlm_evolve(const equation *eq, const discounts *rates, lanes *state, lanes *work);

/* Holds M / s under its ceiling, where the data have long been silent on a coefficient. */
void dlm_bound(const equation *eq, lanes *state);

/* The closed form: tilts the state by 1 + b'(theta - m), with b given at the member's edges. */
void dlm_tilt(const equation *eq, lanes *state, const edge *edges, const lanes *b, int count);

/* The lower Cholesky factor of a packed matrix that may be only semi-definite. */
void dlm_cholesky(int dim, const lanes *matrix, lanes *root);

/* Draws theta and the precision. `work` holds dim x dim lanes. */
void dlm_draw(int dim, const lanes *state, random_stream *stream, lanes *theta, lanes *precision,
              lanes *work);

#endif
