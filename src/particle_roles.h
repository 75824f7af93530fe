/* Who takes part in the particles at one time. */
#ifndef SGDLM_PARTICLE_ROLES_H
#define SGDLM_PARTICLE_ROLES_H

#include "particle_set.h"

/* Whether anything is missing now, or was and is still uncertain. */
int needs_particles(const model *m, const panel *data, const filter_memory *memory);

/* Marks the components that are observed or have an observed descendant. */
void mark_informed(const model *m, const panel *data, recoupling *recouplings);

/* Lists the unknowns and the equations that hold them, once the informed components are marked. */
void list_unknowns(particle_set *p);

/* Sets the roles and the members, once the closed form has run. */
void assign_roles(particle_set *p);

/* Makes the members the wanted series of component c, which no missing value touches. */
void assign_component(particle_set *p, int c);

#endif
