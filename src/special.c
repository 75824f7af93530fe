/* log_t_constant(n) = lgamma((n + 1) / 2) - lgamma(n / 2) - log(n pi) / 2
 * gamma_log_gap(n)  = log(n / 2) - digamma(n / 2)
 *
 * Both raise n by a recurrence until an asymptotic series holds. R's own may warn, which a thread
 * must not. In: degrees of freedom, or numbers to select from. Out: one number. */
#include "special.h"

#include <math.h>

/* The asymptotic series below are good to about 1e-13 from here on. */
#define SERIES_FROM 12

double log_t_constant(double df) {
  double x = df / 2, ratio = 1;
  while (x < SERIES_FROM) {
    ratio *= x / (x + 0.5);
    x += 1;
  }
  const double r = 1 / x, r2 = r * r;
  const double series =
      r * (-1.0 / 8 + r2 * (1.0 / 192 + r2 * (-1.0 / 640 + r2 * (17.0 / 14336 - r2 * 31 / 18432))));
  return series + 0.5 * log(ratio * ratio * 2 * x / df) - LOG_ROOT_TWO_PI;
}

double gamma_log_gap(double df) {
  double x = df / 2, sum = 0;
  while (x < SERIES_FROM) {
    sum += 1 / x;
    x += 1;
  }
  const double r = 1 / x, r2 = r * r;
  const double series =
      r2 * (1.0 / 12 + r2 * (-1.0 / 120 + r2 * (1.0 / 252 + r2 * (-1.0 / 240 + r2 / 132))));
  return r / 2 + series + sum + log(df / 2 / x);
}

/* df times the gap lies between 1 and 2 and changes slowly, so this is a contraction. */
double df_from_log_gap(double gap) {
  double df = 1 / gap;
  for (int i = 0; i < 100; i++) {
    const double ratio = gamma_log_gap(df) / gap;
    df *= ratio;
    if (!(fabs(ratio - 1) > 1e-13)) break;
  }
  return df;
}

/* Moves the values below the pivot, or not above it, to the front; returns how many. It has no
 * branch on the data, which would be mispredicted half the time. */
static inline int partition(double *x, int count, double pivot, int with_ties) {
  int front = 0;
  for (int i = 0; i < count; i++) {
    const double value = x[i];
    x[i] = x[front];
    x[front] = value;
    front += with_ties ? !(value > pivot) : value < pivot;
  }
  return front;
}

double select_rank(double *x, int count, int rank) {
  while (count > 1) {
    const double a = x[count / 4], b = x[count / 2], c = x[count - 1 - count / 4];
    const double pivot = fmax(fmin(a, b), fmin(fmax(a, b), c));
    int front = partition(x, count, pivot, 0);
    if (front == 0) {
      front = partition(x, count, pivot, 1);
      if (rank < front) break;
    }
    if (rank < front) {
      count = front;
    } else {
      x += front;
      count -= front;
      rank -= front;
    }
  }
  return x[rank];
}

int compare_ints(const void *first, const void *second) {
  const int a = *(const int *)first, b = *(const int *)second;
  return (a > b) - (a < b);
}
