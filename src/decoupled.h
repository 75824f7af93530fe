/* The parts of a step that draw nothing. */
#ifndef SGDLM_DECOUPLED_H
#define SGDLM_DECOUPLED_H

#include "filter.h"

scalar_workspace *scalar_workspace_alloc(const model *m, int threads);

/* f->memory.states to f->prior. */
void evolve_all(filter *f);

/* f->prior to f->naive and f->log_t, at the values in f->centre. */
void update_all(filter *f);

/* f->naive to f->memory.states and f->parts, in closed form, with the guard's verdict. */
void recouple_all(filter *f);

#endif
