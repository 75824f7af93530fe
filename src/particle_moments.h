/* Decoupling the particles. */
#ifndef SGDLM_PARTICLE_MOMENTS_H
#define SGDLM_PARTICLE_MOMENTS_H

#include "particle_set.h"

/* Adds a block's members, weighted, to the thread's sums. */
void add_particle_moments(const particle_set *p, int thread, int block, const lanes *log_weight);

/* Adds a task's sums to the total. The context is the particle set. */
void merge_particle_moments(void *context, int index);

/* Turns the total into the members' states. */
void decouple_particles(const particle_set *p);

#endif
