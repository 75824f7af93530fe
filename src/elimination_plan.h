/* The plan of each component's sparse elimination, made once a run. */
#ifndef SGDLM_ELIMINATION_PLAN_H
#define SGDLM_ELIMINATION_PLAN_H

#include "model.h"

/* Needs the components. Lists their edges and, unless m->inverse has one probed, puts its members
 * in the order of elimination. */
void plan_eliminations(model *m);

/* A copy of a probed component with an elimination, and so with its members in another order. */
component plan_exact_copy(const component *comp);

#endif
