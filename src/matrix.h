/* Kernels for full matrices, which are square and stored by rows. */
#ifndef SGDLM_MATRIX_H
#define SGDLM_MATRIX_H

#include "host.h"
#include "model.h"

/* Sets `a` to diagonal * I - Gamma, from every `step`th value of `gamma`. */
void matrix_system(const component *comp, const double *gamma, int step, double diagonal,
                   double *a);

/* Inverts in place with partial pivoting; `swaps` is workspace of `order` ints. Returns the sign of
 * the determinant, or 0 if the matrix is singular. */
int matrix_invert(double *a, int order, int *swaps, double *log_determinant);

/* The same on the main thread, for an order that is a multiple of LANES: by LAPACK, or where that
 * is slower on the diagonal pivots and the host's threads. Then a pivot below `min_pivot` gives 0.
 */
int matrix_invert_large(host *owner, double *a, int order, double min_pivot,
                        double *log_determinant);

/* Whether the spectral radius is below 1. Overwrites `a`, and `work` of the same size. */
int matrix_is_stable(double *a, int order, double *work);

#endif
