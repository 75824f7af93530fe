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
  double *whole;
  int *swaps;
  int unsolved; /* whether a vast component has ever had NaN for a solution */
} lane_system;

/* Workspace for one thread. */
lane_system system_alloc(const model *m);

/* det(I - Gamma) times scale ^ size; the scale keeps a long product in range. */
void system_determinant(lane_system *sys, const component *comp, double scale, lanes *determinant);

void system_log_determinant(lane_system *sys, const component *comp, lanes *log_determinant);

/* Sets sys->gradient after either determinant. For small components only. */
void system_gradient(lane_system *sys, const component *comp);

/* Sets each lane of `stable` to 1 if Gamma's spectral radius is below 1, else to 0. */
void system_stability(lane_system *sys, const component *comp, lanes *stable);

/* Operations of system_stability(). */
double stability_cost(const component *comp);

/* Solves (I - Gamma) x = right side: by iteration where elimination is dear, by sparse elimination
 * otherwise or if that stalls, and as a full matrix in a lane with too small a pivot. */
void system_solve(lane_system *sys, const component *comp);

/* Operations of system_solve(). */
double system_solve_cost(const component *comp);

#endif
