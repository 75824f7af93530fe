/* The plan of each component's sparse elimination, made once a run. */
#ifndef SGDLM_ELIMINATION_PLAN_H
#define SGDLM_ELIMINATION_PLAN_H

#include "model.h"

/* Needs the components. Puts their members in the order of elimination. */
void plan_eliminations(model *m);

#endif
