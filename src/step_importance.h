/* Recoupling and decoupling of one fully observed component by importance sampling. */
#ifndef SGDLM_STEP_IMPORTANCE_H
#define SGDLM_STEP_IMPORTANCE_H

#include "problem.h"
#include "sampling_pool.h"
#include "step_results.h"

typedef struct importance importance;
importance *importance_alloc(host *owner, const model *m, const filter_control *control,
                             const sampling_pool *pool);

/* Replaces what the closed form left in `posterior` and result->log_g. Returns the ESS as a share,
 * or 0 if the draws fit no law. */
double sample_component(const importance *imp, const component *comp, uint64_t key,
                        const double *naive, recoupling *result, double *posterior);

/* The prior probability that the component's spectral radius is below 1. */
double stable_share(const importance *imp, const component *comp, uint64_t key,
                    const double *prior);

#endif
