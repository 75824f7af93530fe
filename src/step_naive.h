/* The stages of a step that treat each series alone. */
#ifndef SGDLM_STEP_NAIVE_H
#define SGDLM_STEP_NAIVE_H

#include "problem.h"
#include "step_results.h"

/* `scratch` is per thread. */

/* memory->states to `prior`, for the given step. */
void evolve_all(host *owner, const model *m, const dlm_scratch *scratch,
                const filter_memory *memory, int step, double *prior);

/* laws->prior to laws->naive and laws->log_t, at the values in laws->centre. */
void update_all(host *owner, const model *m, const dlm_scratch *scratch, const step_laws *laws);

#endif
