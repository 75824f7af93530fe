/* What the closed form needs of (I - Gamma)^-1 in a large component, estimated at a cost that is
 * near linear in the edges. */
#ifndef SGDLM_PROBE_H
#define SGDLM_PROBE_H

#include <stdint.h>

#include "host.h"
#include "model.h"

typedef struct {
  double log_determinant, log_error;
  double error; /* the largest standard error that a member's mean gets, in posterior scales */
} probe_result;

typedef struct prober prober;

/* For one component without an elimination. */
prober *prober_alloc(host *owner, const model *m, const component *comp);

/* Sets `derivative` as inverse_compute() would, at the means of the naive `states`. Returns 0 if it
 * cannot reach its accuracy, or not with `most` solutions. Its random signs come from `key`. */
int probe_inverse(prober *p, const double *states, uint64_t key, int most, double *derivative,
                  probe_result *result);

/* x <- (I - Gamma)^-1 x, roughly: it has only the shortest walks and the dominant modes. */
void probe_apply(const prober *p, double *x);

#endif
