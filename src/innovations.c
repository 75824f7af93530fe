#include "innovations.h"

#include <math.h>
#include <string.h>

#include "host.h"

#define MAX_USED_VARIANCE 100

/* v <- Gv, for a vector whose entries lie `stride` apart. */
static void transform(const shared_regression *r, double *v, size_t stride, double *work) {
  const size_t dim = r->dim;
  memset(work, 0, sizeof(double) * dim);
  for (size_t k = 0; k < dim; k++) {
    for (size_t i = 0; i < dim; i++) work[i] += r->evolution[k * dim + i] * v[k * stride];
  }
  for (size_t i = 0; i < dim; i++) v[i * stride] = work[i];
}

static double dot(const double *a, const double *b, size_t size) {
  double sum = 0;
  for (size_t i = 0; i < size; i++) sum += a[i] * b[i];
  return sum;
}

/* Takes C one time on, and leaves Rx / Q in `gain`. Returns Q, or NaN if the time is skipped. */
static double next_gain(const shared_regression *r, const double *x, double *c, double *gain) {
  const size_t dim = r->dim;
  for (size_t k = 0; r->evolution && k < dim; k++) transform(r, c + k * dim, 1, gain);
  for (size_t k = 0; r->evolution && k < dim; k++) transform(r, c + k, dim, gain);
  for (size_t k = 0; k < dim * dim; k++) c[k] = c[k] * r->inflation[k] + r->drift[k];
  for (size_t i = 0; i < dim; i++) gain[i] = dot(c + i * dim, x, dim);
  const double variance = 1 + dot(gain, x, dim);
  if (!(variance >= 1 && isfinite(variance))) return NAN;
  for (size_t k = 0; k < dim; k++) {
    for (size_t i = 0; i <= k; i++) {
      c[k * dim + i] -= gain[i] * gain[k] / variance;
      c[i * dim + k] = c[k * dim + i];
    }
  }
  for (size_t i = 0; i < dim; i++) gain[i] /= variance;
  return variance;
}

void shared_innovations(const shared_regression *r, int *used, double *errors,
                        double *coefficients) {
  const size_t dim = r->dim, times = r->times;
  double *c = ALLOC(double, dim *(dim + 3) + 1), *x = c + dim * dim;
  double *gain = x + dim, *work = gain + dim;
  for (size_t k = 0; k < dim * dim; k++) c[k] = r->start[k];
  for (size_t k = 0; k < dim * r->count; k++) coefficients[k] = 0;
  for (size_t t = 0; t < times; t++) {
    for (size_t i = 0; i < dim; i++) x[i] = r->x[i * times + t];
    const double variance = next_gain(r, x, c, gain);
    used[t] = variance < MAX_USED_VARIANCE;
    const double scale = used[t] ? 1 / sqrt(variance) : 0;
    for (size_t k = 0; k < (size_t)r->count; k++) {
      double *b = coefficients + k * dim;
      if (r->evolution) transform(r, b, 1, work);
      const double error = r->y[k * times + t] - dot(x, b, dim);
      errors[k * times + t] = 0;
      if (isnan(variance) || isnan(error)) continue;
      errors[k * times + t] = error * scale;
      for (size_t i = 0; i < dim; i++) b[i] += gain[i] * error;
    }
  }
}
