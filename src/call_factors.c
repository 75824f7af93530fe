#include "call_factors.h"

#include <math.h>

#include "factors.h"
#include "posterior_table.h"

/* The column of values, counted from the end of a table. */
#define VALUE_COLUMN (DRAW_VALUE - DRAW_EXTRAS)

/* Column `column`, from 0, of a series' draws; a negative one counts from the end. */
static const double *table_column(SEXP tables, int series, int column, int draws) {
  SEXP table = VECTOR_ELT(tables, series - 1);
  if (!Rf_isMatrix(table)) refuse("tables");
  const int columns = Rf_ncols(table), at = column < 0 ? columns + column : column;
  if (at < 0 || at >= columns) refuse("tables");
  return real_vector(table, "tables", (double)draws * columns, ANY_NUMBER) + (size_t)at * draws;
}

static int field_length(SEXP list, const char *name, int most) {
  const R_xlen_t length = Rf_xlength(field(list, name));
  if (length < 1 || length > most) refuse(name);
  return (int)length;
}

static parental_set read_set(SEXP list, SEXP reference, SEXP tables, const double *values,
                             int draws) {
  const int q = (int)XLENGTH(tables);
  parental_set set = {.children = field_length(list, "children", q),
                      .parents = field_length(list, "parents", q),
                      .edges = field_length(list, "child", INT_MAX)};
  set.rank = int_field(list, "rank", 1, set.children < set.parents ? set.children : set.parents);
  set.child = ints_field(list, "child", set.edges, 1, set.children);
  set.parent = ints_field(list, "parent", set.edges, 1, set.parents);
  set.reference = real_vector(reference, "references", (double)set.parents * set.rank, FINITE);
  const int *children = ints_field(list, "children", set.children, 1, q);
  const int *parents = ints_field(list, "parents", set.parents, 1, q);
  const int *column = ints_field(list, "column", set.edges, 1, MAX_TERMS);
  set.gamma = ALLOC(const double *, set.edges);
  for (int e = 0; e < set.edges; e++) {
    set.gamma[e] = table_column(tables, children[set.child[e] - 1], column[e] - 1, draws);
  }
  double *observed = ALLOC(double, set.parents);
  set.observed = observed;
  set.drawn = ZEROS(const double *, set.parents);
  for (int k = 0; k < set.parents; k++) {
    observed[k] = values[parents[k] - 1];
    if (isnan(observed[k])) set.drawn[k] = table_column(tables, parents[k], VALUE_COLUMN, draws);
  }
  return set;
}

SEXP call_factors(SEXP job) {
  host owner = read_host(field(job, "control"));
  const int q = field_length(job, "tables", MAX_SERIES), count = field_length(job, "sets", q);
  SEXP tables = list_field(job, "tables", q), lists = list_field(job, "sets", count);
  SEXP references = list_field(job, "references", count);
  const double *observed = real_field(job, "observed", q, ANY_NUMBER);
  parental_set *sets = ALLOC(parental_set, count);
  factor_problem p = {
      .draws = int_field(job, "draws", 1, MAX_DRAWS), .set_count = count, .sets = sets};
  for (int s = 0; s < count; s++) {
    sets[s] = read_set(VECTOR_ELT(lists, s), VECTOR_ELT(references, s), tables, observed, p.draws);
    sets[s].first_factor = p.factors;
    sets[s].first_mean = p.mean_count;
    p.factors += sets[s].rank;
    p.mean_count += (size_t)sets[s].rank * (sets[s].children + sets[s].parents);
    if (p.factors > q) refuse("rank");
  }
  const char *names[] = {"samples", "means", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  p.samples = put_matrix(out, 0, p.draws, FACTOR_QUANTITIES * p.factors);
  p.means = put_reals(out, 1, (double)p.mean_count);
  factor_draws(&owner, &p);
  UNPROTECT(1);
  return out;
}
