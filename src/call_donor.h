/* Entry points of the dense counterfactual. */
#ifndef SGDLM_CALL_DONOR_H
#define SGDLM_CALL_DONOR_H

#include "call_fields.h"

/* Fits the variants in `settings` to the `targets` of a panel. Returns the arrays of donor.h. */
SEXP call_donor_fit(SEXP job);

/* Returns a matrix of `draws` paths from the law of one series' errors. */
SEXP call_donor_paths(SEXP job);

#endif
