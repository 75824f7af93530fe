/* Making the weights of the particles equal. */
#ifndef SGDLM_PARTICLE_RESAMPLE_H
#define SGDLM_PARTICLE_RESAMPLE_H

#include "particle_set.h"

/* Reports on the weights and equalises them. Returns the log of their mean. */
double resample_particles(particle_set *p, step_report *report);

#endif
