#include "call_structure.h"

#include "components.h"

enum { AT_DF, AT_VARIANCE, AT_MEAN, AT_DIAGONAL, AT_FIRST_COLUMN, AT_CHILD, AT_SIZE };

typedef struct {
  const int *values;
  int length;
  double total;
} counts;

static counts read_counts(SEXP job, const char *name, int most) {
  const R_xlen_t length = Rf_xlength(field(job, name));
  if (length > INT_MAX) refuse(name);
  counts read = {ints_field(job, name, (double)length, 0, most), (int)length, 0};
  for (int i = 0; i < read.length; i++) read.total += read.values[i];
  return read;
}

SEXP call_components(SEXP job) {
  const counts count = read_counts(job, "count", INT_MAX);
  const int nodes = count.length, *to = ints_field(job, "to", count.total, 0, nodes - 1);
  arrows *graph = ALLOC(arrows, nodes);
  for (int i = 0; i < nodes; to += count.values[i++]) graph[i] = (arrows){to, count.values[i]};
  SEXP out = PROTECT(Rf_allocVector(INTSXP, nodes));
  int *label = INTEGER(out);
  const int found = strong_components(graph, nodes, label, ALLOC(int, nodes));
  for (int i = 0; i < nodes; i++) label[i] = found - label[i];
  UNPROTECT(1);
  return out;
}

SEXP call_state_sizes(SEXP job) {
  const counts dim = read_counts(job, "dim", MAX_TERMS);
  SEXP sizes = Rf_allocVector(REALSXP, dim.length);
  for (int j = 0; j < dim.length; j++) REAL(sizes)[j] = state_size(dim.values[j]);
  return sizes;
}

SEXP call_state_layout(SEXP job) {
  const counts dim = read_counts(job, "dim", MAX_TERMS);
  const char *names[] = {"df", "variance", "mean", "diagonal", "first_column", "child", "size", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *df = put_reals(out, AT_DF, dim.length);
  double *variance = put_reals(out, AT_VARIANCE, dim.length);
  double *mean = put_reals(out, AT_MEAN, dim.total);
  double *diagonal = put_reals(out, AT_DIAGONAL, dim.total);
  double *first_column = put_reals(out, AT_FIRST_COLUMN, dim.total);
  int *child = put_ints(out, AT_CHILD, dim.total);
  double at = 1;
  for (int j = 0; j < dim.length; j++) {
    const double matrix = at + STATE_MEAN + dim.values[j];
    df[j] = at + STATE_DF;
    variance[j] = at + STATE_VARIANCE;
    for (int k = 0; k < dim.values[j]; k++) {
      *mean++ = at + STATE_MEAN + k;
      *diagonal++ = matrix + packed(k, k);
      *first_column++ = matrix + packed(k, 0);
      *child++ = j + 1;
    }
    at += state_size(dim.values[j]);
  }
  *put_reals(out, AT_SIZE, 1) = at - 1;
  UNPROTECT(1);
  return out;
}
