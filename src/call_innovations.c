#include "call_innovations.h"

#include "innovations.h"

SEXP call_innovations(SEXP job) {
  SEXP x = matrix_field(job, "x", -1);
  SEXP y = matrix_field(job, "y", Rf_nrows(x));
  shared_regression r = {
      .times = Rf_nrows(x), .dim = Rf_ncols(x), .count = Rf_ncols(y), .x = REAL(x), .y = REAL(y)};
  const double square = (double)r.dim * r.dim;
  r.inflation = real_field(job, "inflation", square, POSITIVE);
  r.drift = real_field(job, "drift", square, FINITE);
  r.start = real_field(job, "start", square, FINITE);
  if (field(job, "evolution") != R_NilValue) {
    r.evolution = real_field(job, "evolution", square, FINITE);
  }
  const char *names[] = {"used", "errors", "coefficients", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int *used = put_ints(out, 0, r.times);
  double *errors = put_matrix(out, 1, r.times, r.count);
  shared_innovations(&r, used, errors, put_matrix(out, 2, r.dim, r.count));
  UNPROTECT(1);
  return out;
}
