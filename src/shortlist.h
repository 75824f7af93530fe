/* Picks, for each series, the few candidate parents that are worth scoring. */
#ifndef SGDLM_SHORTLIST_H
#define SGDLM_SHORTLIST_H

#include "host.h"

/* Ascending series, numbered from 1. A negative count stands for all of them. */
typedef struct {
  int count;
  const int *members;
} series_set;

typedef struct {
  int times, series;
  const double *values;                  /* times x series, by columns, each of length 1 or 0 */
  const double *loading;                 /* per series: its correlation with the common factor */
  const int *pool;                       /* per series: whether it may be anyone's parent */
  const series_set *allowed, *forbidden; /* per series */
  int length;                            /* of each list */
} shortlist_problem;

/* Sets `length` series for each, numbered from 1, with 0 where the candidates run out. */
void make_shortlists(host *owner, const shortlist_problem *problem, int *lists);

#endif
