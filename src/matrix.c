/* Gauss-Jordan inversion in place, whose pivots multiply to the determinant, and the test that a
 * spectral radius is below 1, which holds if and only if the powers of the matrix tend to zero.
 *
 * In: a full square matrix, by rows. Out: its inverse, log |det| and sign; or the test's verdict.
 */
#include "matrix.h"

#include <math.h>
#include <string.h>

#include "lanes.h"
#include "matrix_lapack.h"
#include "tasks.h"

#define ROWS_PER_TASK 64

void matrix_system(const component *comp, const double *gamma, int step, double diagonal,
                   double *a) {
  const size_t size = comp->size;
  memset(a, 0, sizeof(double) * size * size);
  for (size_t i = 0; i < size; i++) {
    a[i * size + i] = diagonal;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      a[i * size + comp->edges[e].parent] = -gamma[(size_t)e * step];
    }
  }
}

/* One step of Gauss-Jordan inversion in place, on the rows from `begin` to before `end`. */
static void sweep(double *a, size_t order, int k, int begin, int end) {
  double *row = a + k * order;
  const double inverse = 1 / row[k];
  row[k] = 1;
  for (size_t j = 0; j < order; j++) row[j] *= inverse;
  for (int i = begin; i < end; i++) {
    double *other = a + i * order;
    const double multiple = other[k];
    if (i == k || multiple == 0) continue;
    other[k] = 0;
    for (size_t j = 0; j < order; j++) other[j] -= multiple * row[j];
  }
}

static void swap_strided(double *x, double *y, size_t count, size_t step) {
  for (size_t i = 0; i < count * step; i += step) {
    const double kept = x[i];
    x[i] = y[i];
    y[i] = kept;
  }
}

int matrix_invert(double *a, int order, int *swaps, double *log_determinant) {
  const size_t n = order;
  int sign = 1;
  *log_determinant = 0;
  for (int k = 0; k < order; k++) {
    int best = k;
    for (int i = k + 1; i < order; i++) {
      if (fabs(a[i * n + k]) > fabs(a[best * n + k])) best = i;
    }
    const double value = a[best * n + k];
    if (value == 0 || !isfinite(value)) return 0;
    swaps[k] = best;
    swap_strided(a + k * n, a + best * n, n, 1);
    if ((best != k) != (value < 0)) sign = -sign;
    *log_determinant += log(fabs(value));
    sweep(a, n, k, 0, order);
  }
  for (int k = order - 1; k >= 0; k--) swap_strided(a + k, a + swaps[k], n, n);
  return sign;
}

typedef struct {
  double *a;
  int order, first;
} strip;

/* Applies the strip's four swept rows to other rows, two at a time to share their loads. */
void apply_strip(void *context, int index, int thread);
LANE_KERNEL(apply_strip, (void *context, int index, int thread), (context, index, thread)) {
  (void)thread;
  const strip *p = context;
  const size_t width = p->order / LANES, at = p->first / LANES;
  lanes *a = (lanes *)p->a;
  const lanes *r0 = a + p->first * width, *r1 = r0 + width, *r2 = r1 + width, *r3 = r2 + width;
  for (int i = index * ROWS_PER_TASK; i < (index + 1) * ROWS_PER_TASK && i < p->order; i += 2) {
    if (i >= p->first && i < p->first + LANES) continue;
    lanes *x = a + i * width, *y = x + width, f[LANES], g[LANES];
    lanes_spread(f, (const double *)&x[at], LANES);
    lanes_spread(g, (const double *)&y[at], LANES);
    x[at] = y[at] = LANES_OF(0.0);
    for (size_t j = 0; j < width; j++) {
      const lanes v0 = r0[j], v1 = r1[j], v2 = r2[j], v3 = r3[j];
      x[j] -= (f[0] * v0 + f[1] * v1) + (f[2] * v2 + f[3] * v3);
      y[j] -= (g[0] * v0 + g[1] * v1) + (g[2] * v2 + g[3] * v3);
    }
  }
}

static int invert_by_strips(host *owner, double *a, int order, double min_pivot,
                            double *log_determinant) {
  int sign = 1;
  *log_determinant = 0;
  for (strip p = {a, order, 0}; p.first < order; p.first += LANES) {
    for (int k = p.first; k < p.first + LANES; k++) {
      const double value = a[(size_t)k * order + k];
      if (!(fabs(value) >= min_pivot)) return 0;
      if (value < 0) sign = -sign;
      *log_determinant += log(fabs(value));
      sweep(a, order, k, p.first, p.first + LANES);
    }
    run_tasks(owner, (order + ROWS_PER_TASK - 1) / ROWS_PER_TASK, (double)ROWS_PER_TASK * order,
              apply_strip, NULL, &p);
  }
  return sign;
}

int matrix_invert_large(host *owner, double *a, int order, double min_pivot,
                        double *log_determinant) {
  return order >= owner->lapack_from
             ? lapack_invert(a, order, log_determinant)
             : invert_by_strips(owner, a, order, min_pivot, log_determinant);
}

static void square(const double *a, size_t order, double *product) {
  memset(product, 0, sizeof(double) * order * order);
  for (size_t i = 0; i < order; i++) {
    for (size_t k = 0; k < order; k++) {
      const double factor = a[i * order + k];
      if (factor == 0) continue;
      for (size_t j = 0; j < order; j++) product[i * order + j] += factor * a[k * order + j];
    }
  }
}

/* Squares the matrix until a norm, which bounds the radius from above, or the mean eigenvalue,
 * which bounds it from below, settles the question. */
int matrix_is_stable(double *a, int order, double *work) {
  const size_t n = order;
  for (int round = 0; round < 50; round++) {
    double norm = 0, trace = 0;
    for (size_t i = 0; i < n * n; i++) norm += a[i] * a[i];
    for (size_t i = 0; i < n; i++) trace += a[i * n + i];
    if (norm < 1) return 1;
    if (!(fabs(trace) < order && norm < 1e150)) return 0;
    square(a, n, work);
    double *const kept = a;
    a = work;
    work = kept;
  }
  return 0;
}
