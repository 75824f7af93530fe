/* The entry point of regressions that share their regressors. */
#ifndef SGDLM_CALL_INNOVATIONS_H
#define SGDLM_CALL_INNOVATIONS_H

#include "call_fields.h"

/* A list of `used`, `errors` and `coefficients`, as in innovations.h. */
SEXP call_innovations(SEXP job);

#endif
