/* The simultaneous system of one component, with another Gamma in each lane. */
#ifndef SGDLM_SYSTEM_H
#define SGDLM_SYSTEM_H

#include "lanes.h"
#include "model.h"

typedef struct {
  lanes *gamma;    /* input: a coefficient per edge */
  lanes *gradient; /* output: d log |det| / d gamma, per edge */
  lanes *x;        /* per member: the right side, then the solution */
  double *weight;  /* per member: a precision, to measure residuals free of units */
  lanes *factors, *derivative, *vectors;
  double *dense;
  int *swaps;
} lane_system;

/* Workspace for one thread. */
lane_system system_alloc(const model *m);

/* det(I - Gamma) times scale ^ size; the scale keeps a long product in range. */
void system_determinant(lane_system *sys, const component *part, double scale, lanes *determinant);

void system_log_determinant(lane_system *sys, const component *part, lanes *log_determinant);

/* Sets sys->gradient after either determinant. For small components only. */
void system_gradient(lane_system *sys, const component *part);

/* Sets each lane of `stable` to 1 if Gamma's spectral radius is below 1, else to 0. */
void system_stability(lane_system *sys, const component *part, lanes *stable);

/* Solves (I - Gamma) x = right side: by iteration where elimination is dear, by sparse elimination
 * otherwise or if that stalls, and densely in a lane with too small a pivot. */
void system_solve(lane_system *sys, const component *part);

/* Operations of system_solve(). */
double system_solve_cost(const component *part);

/* Returns through `converged` whether it solved every lane; if not, sys->x is unchanged. */
void system_iterate(lane_system *sys, const component *part, int *converged);
#define ITERATION_VECTORS 7

#endif
