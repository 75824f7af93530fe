#include "call_fields.h"

#include <math.h>
#include <string.h>

SEXP field(SEXP list, const char *name) {
  if (TYPEOF(list) != VECSXP) refuse(name);
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

/* Lengths are doubles, so that a product of sizes cannot overflow before it is compared. */
const double *real_vector(SEXP x, const char *name, double length, number_rule rule) {
  if (TYPEOF(x) != REALSXP || (double)XLENGTH(x) != length) refuse(name);
  const double *values = REAL(x);
  for (R_xlen_t i = 0, n = XLENGTH(x); rule != ANY_NUMBER && i < n; i++) {
    if (!isfinite(values[i]) || (rule == POSITIVE && values[i] <= 0)) refuse(name);
  }
  return values;
}

const double *real_field(SEXP list, const char *name, double length, number_rule rule) {
  return real_vector(field(list, name), name, length, rule);
}

const int *ints_field(SEXP list, const char *name, double length, int lower, int upper) {
  SEXP x = field(list, name);
  if ((TYPEOF(x) != INTSXP && TYPEOF(x) != LGLSXP) || (double)XLENGTH(x) != length) refuse(name);
  const int *values = INTEGER(x);
  for (R_xlen_t i = 0, n = XLENGTH(x); i < n; i++) {
    if (values[i] < lower || values[i] > upper) refuse(name);
  }
  return values;
}

int int_field(SEXP list, const char *name, int lower, int upper) {
  return *ints_field(list, name, 1, lower, upper);
}

SEXP list_field(SEXP list, const char *name, int length) {
  SEXP x = field(list, name);
  if (TYPEOF(x) != VECSXP || XLENGTH(x) != length) refuse(name);
  return x;
}

SEXP matrix_field(SEXP list, const char *name, int rows) {
  SEXP x = field(list, name);
  if (TYPEOF(x) != REALSXP || !Rf_isMatrix(x) || (rows >= 0 && Rf_nrows(x) != rows)) refuse(name);
  if ((double)Rf_nrows(x) * Rf_ncols(x) != (double)XLENGTH(x)) refuse(name);
  return x;
}

static SEXP put_vector(SEXP list, int index, SEXPTYPE type, double length) {
  if (length > (double)R_XLEN_T_MAX) refuse("size");
  return SET_VECTOR_ELT(list, index, Rf_allocVector(type, (R_xlen_t)length));
}

double *put_reals(SEXP list, int index, double length) {
  return REAL(put_vector(list, index, REALSXP, length));
}

int *put_ints(SEXP list, int index, double length) {
  return INTEGER(put_vector(list, index, INTSXP, length));
}

double *put_matrix(SEXP list, int index, int rows, int columns) {
  return REAL(SET_VECTOR_ELT(list, index, Rf_allocMatrix(REALSXP, rows, columns)));
}

host read_host(SEXP control) {
  SEXP progress = field(control, "progress");
  if (progress != R_NilValue && !Rf_isFunction(progress)) refuse("progress");
  const int threads = int_field(control, "threads", 1, INT_MAX);
  return host_start(threads, int_field(control, "lapack_from", 1, INT_MAX), progress);
}
