/* Small dense kernels. Matrices are square and stored by rows. */
#ifndef SGDLM_DENSE_H
#define SGDLM_DENSE_H

#include "host.h"
#include "model.h"

/* Sets `a` to diagonal * I - Gamma, from every `step`th value of `gamma`. */
void dense_system(const component *part, const double *gamma, int step, double diagonal, double *a);

/* Inverts in place with partial pivoting; `swaps` is workspace of `order` ints. Returns the sign of
 * the determinant, or 0 if the matrix is singular. */
int dense_invert(double *a, int order, int *swaps, double *log_determinant);

/* The same on the diagonal pivots, for an order that is a multiple of LANES, on the host's threads.
 * Also returns 0 if a pivot is below `min_pivot`. */
int dense_invert_blocked(host *owner, double *a, int order, double min_pivot,
                         double *log_determinant);

/* Whether the spectral radius is below 1. Overwrites `a`, and `work` of the same size. */
int dense_is_stable(double *a, int order, double *work);

#endif
