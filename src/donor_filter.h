/* The own terms of the dense equation, filtered out of every series at once.
 *
 *   z[t] = level[t] + fading[t] + terms[t]' beta[t] + white noise
 *   level[t] = level[t - 1] + slope[t - 1] + step,  slope[t] = damping slope[t - 1] + step,
 *   fading[t] = persistence fading[t - 1] + step,   beta[t] = beta[t - 1] + step
 *
 * Variances are multiples of one unknown variance, so the Kalman gains do not depend on the data
 * and serve all series. The filter is linear: the errors of y - gamma' x are those of y less
 * gamma' times those of x, which leaves an ordinary regression for gamma.
 *
 * In: a panel and the variances. Out: each series' standardised one-step errors over the fitted
 * rows, and its forecast errors over the later rows. */
#ifndef SGDLM_DONOR_FILTER_H
#define SGDLM_DONOR_FILTER_H

#include "lanes.h"

typedef struct {
  int rows, fitted;     /* the first `fitted` rows inform the weights; the rest are predicted */
  int series, donors;   /* the first `donors` series may be parents */
  int terms;            /* seasons and regressors */
  double df;            /* fitted rows that are seen, less the diffuse states */
  const double *values; /* rows x series, by columns */
  const double *design; /* rows x terms, by columns */
  const double *drift;  /* per term: its step's variance, before `term_step` multiplies it */
  const int *seen;      /* per row: whether the filter learns from it */
} donor_panel;

typedef struct {
  double white, level_step, fading_step, persistence;
  double slope_step, damping, slope_start; /* the last is the first slope's variance */
  double term_step;
  double forget; /* all variances are exp(forget) times as large at the first row as at the last */
} donor_noise;

typedef struct {
  int fitted_blocks, later_blocks;     /* lanes that a series takes in `fitted` and in `later` */
  lanes *fitted, *later;               /* by series, padded with zeros */
  double *level;                       /* per series: its level at the last fitted row */
  double *later_variance;              /* per later row, of its forecast error */
  double mean_variance;                /* of the mean of those errors, if no later row is seen */
  double log_determinant;              /* of the covariance of the fitted rows */
  double recent_share;                 /* their mean precision, as a share of the last one's */
  double *covariance, *loading, *gain; /* workspace, as are the next two */
  double *innovation, *states;
} donor_errors;

donor_errors donor_errors_alloc(const donor_panel *panel);
void donor_filter(const donor_panel *panel, const donor_noise *noise, donor_errors *errors);

#endif
