#include "call_quantiles.h"

#include "quantiles.h"

SEXP call_quantiles(SEXP job) {
  host owner = read_host(field(job, "control"));
  SEXP draws = matrix_field(job, "draws", -1);
  const R_xlen_t count = Rf_xlength(field(job, "probabilities"));
  const double *p = real_field(job, "probabilities", (double)count, FINITE);
  for (R_xlen_t k = 0; k < count; k++) {
    if (count > INT_MAX || p[k] > 1 || p[k] < (k > 0 ? p[k - 1] : 0)) refuse("probabilities");
  }
  const int rows = Rf_nrows(draws), columns = Rf_ncols(draws);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, columns, (int)count));
  column_quantiles(&owner, REAL(draws), rows, columns, p, (int)count, REAL(out));
  UNPROTECT(1);
  return out;
}
