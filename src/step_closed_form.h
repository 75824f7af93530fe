/* Recoupling and decoupling in closed form, with the guard's verdict on each component. */
#ifndef SGDLM_STEP_CLOSED_FORM_H
#define SGDLM_STEP_CLOSED_FORM_H

#include "problem.h"
#include "step_results.h"

typedef struct closed_form closed_form;
closed_form *closed_form_alloc(host *owner, const model *m, const filter_control *control);

/* Sets `posterior` and the `recouplings`, of which it reads only `informed`. Returns a member of a
 * component that could not be inverted, or -1. */
int recouple_all(closed_form *cf, int step, const double *naive, recoupling *recouplings,
                 double *posterior);

#endif
