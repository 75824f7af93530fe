/* Recoupling and decoupling of one fully observed component by importance sampling. */
#ifndef SGDLM_IMPORTANCE_H
#define SGDLM_IMPORTANCE_H

#include "filter.h"

/* f->naive to f->memory.states and the component's log_g. Returns the ESS as a share. */
double sample_component(filter *f, int c);

/* The prior probability that the component's spectral radius is below 1. */
double stable_share(filter *f, int c);

#endif
