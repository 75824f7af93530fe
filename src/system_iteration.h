/* An iterative solution of the simultaneous system, with another Gamma in each lane. */
#ifndef SGDLM_SYSTEM_ITERATION_H
#define SGDLM_SYSTEM_ITERATION_H

#include "lanes.h"
#include "model.h"

#define ITERATION_VECTORS 6

typedef struct {
  const component *comp;
  const lanes *gamma;   /* per edge */
  const double *weight; /* per member: a precision, to measure residuals free of units */
} iteration;

/* Replaces the right side in `x` by the solution, if `converged` says that every lane was solved.
 * `work` holds ITERATION_VECTORS lanes per member. */
void iteration_solve(const iteration *problem, lanes *x, lanes *work, int *converged);

#endif
