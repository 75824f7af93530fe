/* Scores subsets of candidate parents for one series by their univariate marginal likelihood. */
#ifndef SGDLM_SCREEN_H
#define SGDLM_SCREEN_H

#include "host.h"
#include "model.h"

typedef struct {
  int times, candidates;
  equation base;          /* the series without parents */
  const double *state;    /* its prior */
  const double *response; /* NaN where the time is skipped */
  const double *own;      /* times x base.own, by columns */
  const double *values;   /* times x candidates, by columns */
  /* Per candidate. Parents share the prior mean, and if `shared` the variance too: each is divided
   * by their number. The first term's prior holds where each parent is at its `centre`. */
  const double *mean, *variance, *centre, *ceiling;
  int shared;
} screening;

/* The best subsets of one size, best first. */
typedef struct {
  int size, count, capacity;
  int *subsets; /* capacity x size, each ascending */
  double *scores;
} ranking;

typedef struct scorer scorer;
scorer *scorer_alloc(const screening *problem, host *owner, int max_size);

/* Ranks every subset of best->size candidates. */
void rank_all(scorer *s, ranking *best);

/* Ranks each way of adding one candidate to the first `width` subsets of `smaller`. */
void rank_extensions(scorer *s, const ranking *smaller, int width, ranking *best);

/* Ranks each way of swapping one member of the best subset, until none is better. */
void rank_swaps(scorer *s, ranking *best);

#endif
