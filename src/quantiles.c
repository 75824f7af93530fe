/* R's type 7: the quantile p of n sorted values lies at p (n - 1), counting from 0, and between two
 * values it is interpolated. Draws that are NaN are left out.
 *
 * In: columns of draws, and probabilities. Out: a quantile for each column and probability. */
#include "quantiles.h"

#include <math.h>

#include "special.h"
#include "tasks.h"

typedef struct {
  const double *draws, *probabilities;
  int rows, columns, count;
  double *scratch, *out;
} quantile_job;

/* Each selection leaves less for the next to search. */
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

void column_quantiles(host *owner, const double *draws, int rows, int columns,
                      const double *probabilities, int count, double *out) {
  quantile_job job = {
      draws, probabilities, rows, columns, count, ALLOC_TABLE(double, owner->threads, rows), out};
  run_tasks(owner, columns, 10.0 * rows * count, quantile_task, NULL, &job);
}
