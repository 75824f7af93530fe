/* The inverse of a component that has no elimination: by probing, or exactly where that fails. */
#ifndef SGDLM_INVERSE_PROBED_H
#define SGDLM_INVERSE_PROBED_H

#include "inverse.h"

typedef struct probed_inverse probed_inverse;
probed_inverse *probed_inverse_alloc(host *owner, const model *m, const component *comp);

/* As inverse_compute(), on the main thread. `errors` is set if the result has `probes`. If not, its
 * component is a copy with the members in another order. Returns NULL
 * if probing fails and the component is too large for the exact path. */
const inverse *probed_inverse_compute(probed_inverse *p, const double *states, uint64_t key,
                                      probe_result *errors);

#endif
