#include "call_shortlist.h"

#include "shortlist.h"

/* The members are only searched, so any values are safe. NULL stands for all series. */
static const series_set *read_sets(SEXP job, const char *name, int series) {
  SEXP list = list_field(job, name, series);
  series_set *sets = ALLOC(series_set, series);
  for (int j = 0; j < series; j++) {
    SEXP set = VECTOR_ELT(list, j);
    if (set != R_NilValue && (TYPEOF(set) != INTSXP || XLENGTH(set) > series)) refuse(name);
    sets[j] = set == R_NilValue ? (series_set){-1, NULL} : (series_set){LENGTH(set), INTEGER(set)};
  }
  return sets;
}

SEXP call_shortlist(SEXP job) {
  host owner = read_host(field(job, "control"));
  SEXP values = matrix_field(job, "values", -1);
  const int times = Rf_nrows(values), series = Rf_ncols(values);
  if (series > MAX_SERIES) refuse("values");
  const shortlist_problem problem = {.times = times,
                                     .series = series,
                                     .values =
                                         real_field(job, "values", (double)times * series, FINITE),
                                     .loading = real_field(job, "loading", series, FINITE),
                                     .pool = ints_field(job, "pool", series, 0, 1),
                                     .allowed = read_sets(job, "allowed", series),
                                     .forbidden = read_sets(job, "forbidden", series),
                                     .length = int_field(job, "length", 1, series)};
  SEXP lists = PROTECT(Rf_allocVector(INTSXP, (R_xlen_t)series * problem.length));
  make_shortlists(&owner, &problem, INTEGER(lists));
  UNPROTECT(1);
  return lists;
}
