/* The singular value decomposition of Gamma, set by set, on each posterior draw. */
#ifndef SGDLM_FACTORS_H
#define SGDLM_FACTORS_H

#include "host.h"

/* The block of Gamma that joins a common parental set to its children. */
typedef struct {
  int children, parents, rank, edges;
  const int *child, *parent; /* per edge: its row and column in the block, from 1 */
  const double **gamma;      /* per edge: its draws */
  const double *observed;    /* per parent: its value, unless drawn */
  const double **drawn;      /* per parent: its draws, or NULL */
  const double *reference;   /* parents x rank: the scores that order and sign each draw's */
  int first_factor;          /* among the factors of all sets */
  size_t first_mean;         /* among the means of all sets */
} parental_set;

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
