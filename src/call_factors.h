/* The entry point of the factors of posterior draws. */
#ifndef SGDLM_CALL_FACTORS_H
#define SGDLM_CALL_FACTORS_H

#include "call_fields.h"

/* The job holds the `tables` of call_draw(), the `observed` values, the parental `sets` and a
 * reference for each. Its indices count from 1. Returns the `samples` and `means` of a
 * factor_problem. */
SEXP call_factors(SEXP job);

#endif
