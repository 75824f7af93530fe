/* R stores a matrix by columns, so a new row moves every value, and a day's update() would cost as
 * much as the history is long. The result here is an ALTREP matrix that holds the old matrix, its
 * `head`, and the rows since, its `tail`. Subsetting reads from either. Anything that wants all of
 * it joins them once. To R code, and in a saved file, it is an ordinary matrix. */
#include "call_rows.h"

#include <string.h>

#include <R_ext/Altrep.h>

/* Until it is joined, data1 is a list of these, and data2 is NULL. Then data2 has the values. */
enum { PART_HEAD, PART_TAIL, PART_SHAPE, PART_COUNT };
enum { HEAD_ROWS, TAIL_ROWS, SHAPE_LENGTH };

static R_altrep_class_t lazy_rows;

static void bind_rows(const double *top, size_t top_rows, const double *bottom, size_t bottom_rows,
                      size_t columns, double *out) {
  for (size_t j = 0; j < columns; j++, out += top_rows + bottom_rows) {
    if (top_rows > 0) memcpy(out, top + j * top_rows, sizeof(double) * top_rows);
    if (bottom_rows > 0)
      memcpy(out + top_rows, bottom + j * bottom_rows, sizeof(double) * bottom_rows);
  }
}

static SEXP bind_matrices(SEXP top, SEXP bottom) {
  const int above = Rf_nrows(top), below = Rf_nrows(bottom), columns = Rf_ncols(top);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, above + below, columns));
  bind_rows(REAL_RO(top), above, REAL_RO(bottom), below, columns, REAL(out));
  UNPROTECT(1);
  return out;
}

static SEXP part(SEXP x, int which) {
  return VECTOR_ELT(R_altrep_data1(x), which);
}

static int is_joined(SEXP x) {
  return R_altrep_data2(x) != R_NilValue;
}

static R_xlen_t lazy_length(SEXP x) {
  if (is_joined(x)) return XLENGTH(R_altrep_data2(x));
  return XLENGTH(part(x, PART_HEAD)) + XLENGTH(part(x, PART_TAIL));
}

static void *lazy_values(SEXP x, Rboolean writable) {
  (void)writable;
  if (!is_joined(x)) {
    R_set_altrep_data2(x, bind_matrices(part(x, PART_HEAD), part(x, PART_TAIL)));
    R_set_altrep_data1(x, R_NilValue);
  }
  return REAL(R_altrep_data2(x));
}

static const void *lazy_values_if_joined(SEXP x) {
  return is_joined(x) ? REAL(R_altrep_data2(x)) : NULL;
}

static double lazy_value(SEXP x, R_xlen_t at) {
  if (is_joined(x)) return REAL(R_altrep_data2(x))[at];
  const int *shape = INTEGER(part(x, PART_SHAPE));
  const R_xlen_t head = shape[HEAD_ROWS], tail = shape[TAIL_ROWS];
  const R_xlen_t column = at / (head + tail), row = at % (head + tail);
  return row < head ? REAL_ELT(part(x, PART_HEAD), column * head + row)
                    : REAL_ELT(part(x, PART_TAIL), column * tail + row - head);
}

/* R asks for regions when it scans a whole vector. */
static R_xlen_t lazy_region(SEXP x, R_xlen_t from, R_xlen_t count, double *out) {
  const R_xlen_t left = lazy_length(x) - from, given = count < left ? count : left;
  if (given <= 0) return 0;
  memcpy(out, REAL_RO(x) + from, sizeof(double) * given);
  return given;
}

void rows_load(DllInfo *dll) {
  lazy_rows = R_make_altreal_class("lazy_rows", "sgdlm", dll);
  R_set_altrep_Length_method(lazy_rows, lazy_length);
  R_set_altvec_Dataptr_method(lazy_rows, lazy_values);
  R_set_altvec_Dataptr_or_null_method(lazy_rows, lazy_values_if_joined);
  R_set_altreal_Elt_method(lazy_rows, lazy_value);
  R_set_altreal_Get_region_method(lazy_rows, lazy_region);
}

static SEXP new_lazy(SEXP head, SEXP tail) {
  SEXP parts = PROTECT(Rf_allocVector(VECSXP, PART_COUNT));
  SET_VECTOR_ELT(parts, PART_HEAD, head);
  SET_VECTOR_ELT(parts, PART_TAIL, tail);
  int *shape = put_ints(parts, PART_SHAPE, SHAPE_LENGTH);
  shape[HEAD_ROWS] = Rf_nrows(head);
  shape[TAIL_ROWS] = Rf_nrows(tail);
  SEXP out = PROTECT(R_new_altrep(lazy_rows, parts, R_NilValue));
  SEXP dim = PROTECT(Rf_allocVector(INTSXP, 2));
  INTEGER(dim)[0] = shape[HEAD_ROWS] + shape[TAIL_ROWS];
  INTEGER(dim)[1] = Rf_ncols(head);
  Rf_setAttrib(out, R_DimSymbol, dim);
  UNPROTECT(3);
  return out;
}

/* Whether the parts of x are still apart, and x has kept the shape that they give it. */
static int has_parts(SEXP x) {
  return R_altrep_inherits(x, lazy_rows) && !is_joined(x) &&
         Rf_ncols(x) == Rf_ncols(part(x, PART_HEAD));
}

SEXP call_append_rows(SEXP job) {
  SEXP head = matrix_field(job, "x", -1), tail = matrix_field(job, "new", -1);
  if (Rf_ncols(head) != Rf_ncols(tail)) refuse("new");
  if (Rf_nrows(tail) > INT_MAX - Rf_nrows(head)) refuse("size");
  if (has_parts(head)) {
    tail = bind_matrices(part(head, PART_TAIL), tail);
    head = part(head, PART_HEAD);
  }
  PROTECT(tail);
  /* The tail is copied each time, so it joins the head once that is cheaper in the long run. */
  const double rows = Rf_nrows(tail);
  const int lazy = rows * rows <= 2.0 * Rf_nrows(head);
  SEXP out = PROTECT(lazy ? new_lazy(head, tail) : bind_matrices(head, tail));
  Rf_setAttrib(out, R_DimNamesSymbol, field(job, "dimnames"));
  UNPROTECT(2);
  return out;
}
