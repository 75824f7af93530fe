/* The determinant of one I - Gamma, and its inverse at the entries that the closed form needs. */
#ifndef SGDLM_INVERSE_H
#define SGDLM_INVERSE_H

#include "host.h"
#include "model.h"

typedef struct {
  const component *comp;
  int sign; /* of the determinant; 0 if singular */
  double log_determinant;
  int pivoted; /* whether `whole` holds the inverse, as a pivot was too small */
  double *factors, *derivative, *whole, *scratch;
  int *swaps;
} inverse;

/* Workspace for any component of up to `size` members and `entries` entries. */
inverse inverse_alloc(int size, int entries);

/* Inverts I - Gamma, given a coefficient per edge. Afterwards derivative[entry] is the transposed
 * inverse at the edges and the diagonal. `owner` is used only if the component is large. */
void inverse_compute(inverse *inv, host *owner, const component *comp, const double *gamma);

/* x <- (I - Gamma)^-1 x. */
void inverse_apply(const inverse *inv, double *x);

#endif
