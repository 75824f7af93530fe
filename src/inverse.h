/* The determinant of one I - Gamma, and its inverse at the entries that the closed form needs. */
#ifndef SGDLM_INVERSE_H
#define SGDLM_INVERSE_H

#include "probe.h"

typedef struct {
  const component *comp;
  int sign; /* of the determinant; 0 if singular */
  double log_determinant;
  int pivoted;          /* whether `whole` holds the inverse, as a pivot was too small */
  const prober *probes; /* unless NULL, these gave the result, and the sign is taken as 1 */
  double *gamma, *factors, *derivative, *whole, *scratch;
  int *swaps, whole_size;
} inverse;

/* Workspace for any component of up to `size` members, `edges` edges and `entries` entries. */
inverse inverse_alloc(int size, int edges, int entries);

/* Inverts I - Gamma, at the means of `states`. Afterwards derivative[entry] is the transposed
 * inverse at the edges and the diagonal. `owner` is used only if the component is large. */
void inverse_compute(inverse *inv, host *owner, const model *m, const component *comp,
                     const double *states);

/* x <- (I - Gamma)^-1 x; only roughly if it was probed. */
void inverse_apply(const inverse *inv, double *x);

#endif
