/* The entry point of the factor decomposition. */
#ifndef SGDLM_CALL_FACTORS_H
#define SGDLM_CALL_FACTORS_H

#include "call.h"

SEXP call_factors(SEXP job);

#endif
