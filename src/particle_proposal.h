/* Drawing the unknowns: the missing values that have an observed descendant. */
#ifndef SGDLM_PARTICLE_PROPOSAL_H
#define SGDLM_PARTICLE_PROPOSAL_H

#include "particle_set.h"

/* Fits the proposal at the shared prior, and puts its centre in the window. */
void propose_centre(const particle_set *p, const window *centre);

/* Whether an unknown is better drawn given parameters from its prior. */
int prefers_early_draw(const particle_set *p, int j);

/* Sets the tails of the proposal, once the roles are assigned. */
void set_proposal_tails(particle_set *p);

/* Draws the unknowns into the thread's window, and subtracts their log density. */
void propose_unknowns(const particle_set *p, int thread, int block, lanes *log_weight);

#endif
