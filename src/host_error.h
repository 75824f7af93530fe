/* Failures that leave the C code, for run_core() in R to put into words. */
#ifndef SGDLM_HOST_ERROR_H
#define SGDLM_HOST_ERROR_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <Rinternals.h>

void signal_error(const char *kind, SEXP detail) __attribute__((noreturn));

/* Signals that the named field is not what the package made. */
void refuse(const char *name) __attribute__((noreturn));

#endif
