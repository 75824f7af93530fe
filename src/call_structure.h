/* The entry points that tell R what the C core knows of a model's structure. */
#ifndef SGDLM_CALL_STRUCTURE_H
#define SGDLM_CALL_STRUCTURE_H

#include "call_fields.h"

/* The job has the `count` of arrows from each node, and where they lead `to`, from 0. Returns each
 * node's strongly connected component, from 1. No arrow leads to a lower number. */
SEXP call_components(SEXP job);

/* These take each series' number of terms, `dim`. See state_sizes() and state_layout() in R. */
SEXP call_state_sizes(SEXP job);
SEXP call_state_layout(SEXP job);

#endif
