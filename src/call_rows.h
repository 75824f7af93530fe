/* Adds rows to a long matrix without copying it. */
#ifndef SGDLM_CALL_ROWS_H
#define SGDLM_CALL_ROWS_H

#include "call_fields.h"

#include <R_ext/Rdynload.h>

/* Called once, when R loads the package. */
void rows_load(DllInfo *dll);

/* rbind() of the job's double matrices `x` and `new`, with its `dimnames`. */
SEXP call_append_rows(SEXP job);

#endif
