/* Variants of the dense equation, for several target series.
 *
 * A target's prediction is its own forecast plus gamma' times its parents' forecast errors.
 *
 * In: a panel, its targets, and settings that each give LANES variants. Out: for each target and
 * variant the predictions of the later rows, their variances, and the evidence. */
#ifndef SGDLM_DONOR_H
#define SGDLM_DONOR_H

#include "donor_weights.h"
#include "host.h"

typedef struct {
  donor_noise noise;
  donor_prior prior;
} donor_setting;

typedef struct {
  int targets, described; /* the first `described` targets also get their coefficients */
  const int *target;      /* series, from 1 */
  int settings;
  const donor_setting *setting;
} donor_plan;

/* Arrays as R stores them, with the first index fastest. */
typedef struct {
  double *prediction;     /* later rows x targets x variants */
  double *log_likelihood; /* targets x variants, as are the next two */
  double *variance;       /* the unknown variance s */
  double *mean_variance;  /* of the error of the predictions' mean */
  double *row_variance;   /* later rows x settings: of the own forecast's error, over s */
  /* MAX_DONORS x described x variants; parents count from 1, and 0 is none. */
  int *parent;
  double *gamma, *gamma_variance;
} donor_results;

void donor_fit(host *owner, const donor_panel *panel, const donor_plan *plan,
               const donor_results *results);

#endif
