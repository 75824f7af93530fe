/* The posterior of one series' coefficients on its parents, under four priors at once.
 *
 * With y and X the errors from donor_filter.h, y = X gamma + noise of variance s, and
 * gamma ~ N(m, s / penalty). The prior favours parent j by a share w[j], proportional to its
 * distance from y to the minus `power`, and is as loose as `looseness` says.
 *
 *   SHARED    m = w, and gamma sums to 1. With H the cross products of the gaps x[j] - y, gamma is
 *             proportional to (H + diag(penalty))^-1 1.
 *   SCALED    m[j] = w[j] b[j], with b[j] the slope of y on x[j] alone, and distances are those of
 *             b[j] x[j]. No series' unit matters.
 *   SCREENED  m = 0, on the few parents that forward selection finds. No unit matters here either.
 *
 * In: the errors, a target series and the priors. Out: its parents, gamma, and the evidence. */
#ifndef SGDLM_DONOR_WEIGHTS_H
#define SGDLM_DONOR_WEIGHTS_H

#include "donor_filter.h"

#define MAX_DONORS 64

typedef enum { SHARED, SCALED, SCREENED } donor_family;

typedef struct {
  donor_family family;
  int most;            /* parents; the donors that are farther away get no weight */
  double level_weight; /* SHARED: as how many rows the gap in level counts */
  int power[LANES];
  lanes looseness;
} donor_prior;

typedef struct {
  int count, parent[MAX_DONORS];
  int sums_to_one;
  lanes gamma[MAX_DONORS];
  lanes variance;                         /* s, at the last fitted row */
  lanes log_likelihood;                   /* marginal, but for a constant */
  lanes factor[MAX_DONORS * MAX_DONORS];  /* L D L' of gamma's precision, with 1 / D inside */
  lanes total;                            /* SHARED: 1' (H + diag(penalty))^-1 1 */
  double *distance, *overlap, *remainder; /* workspace, per donor */
  lanes *columns;                         /* workspace, per parent */
} donor_posterior;

donor_posterior *donor_posterior_alloc(const donor_panel *panel, const donor_errors *errors,
                                       int threads);

/* `sizes` holds each series' sum of squared errors. */
void donor_regress(const donor_panel *panel, const donor_errors *errors, const double *sizes,
                   const donor_prior *prior, int target, donor_posterior *posterior);

/* The posterior variance of gamma' x, for x with an entry per parent. */
void donor_variance(const donor_posterior *posterior, const double *x, lanes *variance);

LANE_INLINE double donor_dot(const lanes *a, const lanes *b, int blocks) {
  lanes sum = LANES_OF(0.0);
  for (int i = 0; i < blocks; i++) sum += a[i] * b[i];
  return LANES_SUM(sum);
}

#endif
