/* The singular value decomposition of Gamma, set by set, on each posterior draw. */
#ifndef SGDLM_FACTORS_H
#define SGDLM_FACTORS_H

#include "factors_set.h"
#include "host.h"

enum { FACTOR_PATH, FACTOR_SINGULAR_VALUE, FACTOR_SHARE, FACTOR_QUANTITIES };

typedef struct {
  int draws, set_count, factors;
  const parental_set *sets;
  double *samples; /* out: draws x factors x FACTOR_QUANTITIES */
  double *means;   /* out: for each factor, its mean loadings and then its mean scores */
  size_t mean_count;
} factor_problem;

void factor_draws(host *owner, const factor_problem *problem);

#endif
