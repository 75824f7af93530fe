/* The entry point of quantiles. */
#ifndef SGDLM_CALL_QUANTILES_H
#define SGDLM_CALL_QUANTILES_H

#include "call_fields.h"

/* A matrix of the columns of `draws` by ascending `probabilities`. */
SEXP call_quantiles(SEXP job);

#endif
