/* Quantiles of many columns of draws, which is most of the work of a table of results. */
#include <math.h>

#include "call.h"
#include "special.h"
#include "tasks.h"

typedef struct {
  const double *draws, *probabilities;
  int rows, columns, count;
  double *scratch, *out;
} quantile_job;

/* R's type 7, without the draws that are NaN. Each selection leaves less for the next to search. */
static void quantile_task(void *context, int column, int thread) {
  const quantile_job *job = context;
  const double *draws = job->draws + (size_t)column * job->rows;
  double *x = job->scratch + (size_t)thread * job->rows;
  int n = 0;
  for (int i = 0; i < job->rows; i++) {
    x[n] = draws[i];
    n += !isnan(draws[i]);
  }
  for (int k = 0, from = 0; k < job->count; k++) {
    double value = NAN;
    if (n > 0) {
      const double position = job->probabilities[k] * (n - 1);
      const int rank = (int)position;
      value = select_rank(x + from, n - from, rank - from);
      double next = INFINITY;
      for (int i = rank + 1; i < n; i++) next = x[i] < next ? x[i] : next;
      if (position > rank && next > value && isfinite(value))
        value += (position - rank) * (next - value);
      from = rank;
    }
    job->out[(size_t)k * job->columns + column] = value;
  }
}

/* A matrix of columns by ascending `probabilities`. */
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
  quantile_job work = {REAL(draws), p,          rows,
                       columns,     (int)count, ALLOC_TABLE(double, owner.threads, rows),
                       REAL(out)};
  run_tasks(&owner, columns, 10.0 * rows * (double)count, quantile_task, NULL, &work);
  UNPROTECT(1);
  return out;
}
