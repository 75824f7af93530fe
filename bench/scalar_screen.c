/* The baseline for screening: the GDP study's univariate filter, run on every subset in turn. */
#include <math.h>

enum { TIMES = 28, OWN = 3, CANDIDATES = 15, TERMS = OWN + CANDIDATES };
#define DISCOUNT 0.95

typedef struct {
  int dim;
  double m[TERMS], M[TERMS][TERMS], n, s;
} state;

/* Returns the log predictive density less its constant. */
static double update(state *p, const double *f, double y) {
  double gain[TERMS], variance = p->s, error = y;
  for (int i = 0; i < p->dim; i++) {
    gain[i] = 0;
    for (int j = 0; j < p->dim; j++) gain[i] += p->M[i][j] * f[j];
    variance += f[i] * gain[i];
    error -= f[i] * p->m[i];
  }
  const double surprise = 1 + error * error / (variance * p->n), z = surprise * p->n / (p->n + 1);
  const double log_kernel = -0.5 * (log(variance) + (p->n + 1) * log(surprise));
  for (int i = 0; i < p->dim; i++) {
    const double adaption = gain[i] / variance;
    p->m[i] += adaption * error;
    for (int j = 0; j < p->dim; j++) {
      const double factor = (i < OWN) == (j < OWN) ? z * (1 / DISCOUNT) : z;
      p->M[i][j] = (p->M[i][j] - adaption * gain[j]) * factor;
    }
  }
  p->s *= z;
  p->n = DISCOUNT * (p->n + 1);
  return log_kernel;
}

/* x holds the own terms, then the candidates, by columns. */
void score_subsets(const double *y, const double *x, double *scores);
void score_subsets(const double *y, const double *x, double *scores) {
  double constant = 0, n = 4;
  for (int t = 0; t < TIMES; t++) {
    constant += lgamma((n + 1) / 2) - lgamma(n / 2) - 0.5 * log(n * acos(-1.0));
    n = DISCOUNT * (n + 1);
  }
  for (int subset = 0; subset < 1 << CANDIDATES; subset++) {
    state p = {.m = {0.05}, .n = 4, .s = 0.0004};
    int column[TERMS];
    for (int k = 0; k < TERMS; k++) {
      if (k < OWN || (subset >> (k - OWN) & 1)) column[p.dim++] = k;
    }
    for (int i = 0; i < p.dim; i++) p.M[i][i] = i == 0 ? 0.0025 : 0.1;
    scores[subset] = constant;
    for (int t = 0; t < TIMES; t++) {
      double f[TERMS];
      for (int i = 0; i < p.dim; i++) f[i] = x[column[i] * TIMES + t];
      scores[subset] += update(&p, f, y[t]);
    }
  }
}
