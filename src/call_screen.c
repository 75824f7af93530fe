#include "call_screen.h"

#include "call_model.h"
#include "screen.h"

#define MAX_KEEP 10000
#define MAX_TIMES (INT_MAX / 4)

/* How each size of subset is searched. */
enum { SEARCH_ALL, SEARCH_FORWARD, SEARCH_SWAPS };

static screening read_screening(SEXP job) {
  SEXP values = matrix_field(job, "values", -1);
  const int times = Rf_nrows(values), candidates = Rf_ncols(values);
  const int own = Rf_ncols(matrix_field(job, "own", times));
  if (own > MAX_TERMS || times > MAX_TIMES) refuse("own");
  screening problem = {
      .times = times,
      .candidates = candidates,
      .base = {.own = own,
               .dim = own,
               .ceiling = real_field(job, "own_ceiling", own, POSITIVE),
               .min_variance = *real_field(job, "min_variance", 1, FINITE),
               .usual = read_discounts(real_field(job, "discount", 4, FINITE), 1, 0),
               .shock_step = -1},
      .state = real_field(job, "state", state_size(own), FINITE),
      .response = real_field(job, "response", times, ANY_NUMBER),
      .own = real_field(job, "own", (double)times * own, ANY_NUMBER),
      .values = real_field(job, "values", (double)times * candidates, ANY_NUMBER),
      .mean = real_field(job, "mean", candidates, FINITE),
      .centre = real_field(job, "centre", candidates, FINITE),
      .shared = int_field(job, "shared", 0, 1),
      .variance = real_field(job, "variance", candidates, POSITIVE),
      .ceiling = real_field(job, "ceiling", candidates, POSITIVE)};
  read_dynamics(field(job, "evolution"), field(job, "drift"), *real_field(job, "tails", 1, FINITE),
                &problem.base);
  check_states(&problem.base, 1, problem.state);
  return problem;
}

SEXP call_screen(SEXP job) {
  host owner = read_host(field(job, "control"));
  const screening problem = read_screening(job);
  const R_xlen_t sizes = Rf_xlength(field(job, "search"));
  if (sizes < 1 || sizes - 1 > problem.candidates || sizes - 1 + problem.base.own > MAX_TERMS) {
    refuse("search");
  }
  const int *search = ints_field(job, "search", (double)sizes, SEARCH_ALL, SEARCH_SWAPS);
  const int keep = int_field(job, "keep", 1, MAX_KEEP), width = int_field(job, "width", 1, keep);
  const char *names[] = {"subsets", "scores", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP subsets = SET_VECTOR_ELT(out, 0, Rf_allocVector(VECSXP, sizes));
  SEXP scores = SET_VECTOR_ELT(out, 1, Rf_allocVector(VECSXP, sizes));
  scorer *s = scorer_alloc(&problem, &owner, (int)sizes - 1);
  ranking smaller = {0};
  for (int size = 0; size < sizes; size++) {
    ranking best = {size, 0, keep, ALLOC_TABLE(int, keep, size), ALLOC(double, keep)};
    if (size == 0 || search[size] == SEARCH_ALL) {
      rank_all(s, &best);
    } else {
      rank_extensions(s, &smaller, width, &best);
      if (search[size] == SEARCH_SWAPS) rank_swaps(s, &best);
    }
    int *members = put_ints(subsets, size, (double)best.count * size);
    double *values = put_reals(scores, size, best.count);
    for (int i = 0; i < best.count * size; i++) members[i] = best.subsets[i] + 1;
    for (int i = 0; i < best.count; i++) values[i] = best.scores[i];
    smaller = best;
  }
  UNPROTECT(1);
  return out;
}
