/* Running the particles through one step. */
#ifndef SGDLM_PARTICLE_WEIGHTS_H
#define SGDLM_PARTICLE_WEIGHTS_H

#include "particle_set.h"

/* Runs and resamples the particles, and returns the log of their mean weight. Unless p->out is set,
 * the members' posteriors go to the memory. */
double weigh_particles(particle_set *p, step_report *report);

/* Operations for one block of particles. */
double particle_cost(const particle_set *p);

#endif
