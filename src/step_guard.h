/* Whether the closed form may stand in for sampling. */
#ifndef SGDLM_STEP_GUARD_H
#define SGDLM_STEP_GUARD_H

#include "inverse.h"

/* The closed form's error in the log predictive density is twice the risk, and its error in a mean
 * is up to about five times the risk, in standard deviations. */
#define MAX_SIGN_RISK 0.002
/* From this risk on, the fallback uses all of its draws. */
#define FULL_SIGN_RISK 0.04

/* Doubles of workspace. */
size_t guard_workspace(int size, int edges);

/* Estimates E[the part of the determinant that has the other sign] / |E[determinant]| under the
 * naive `states`, for the component that `inv` has just inverted at their means.
 *
 * Among thousands of members some part is always at risk, yet each part moves only the means near
 * it. With `local` the result is that of the riskiest row, pair and mode, not the sum over all. */
double sign_risk(const model *m, const double *states, const inverse *inv, int local, double *work);

#endif
