/* The relative weight is det(I - C), where C = (Gamma - its mean) A has independent rows and A is
 * the inverse at the mean. It changes sign when a real eigenvalue of C passes 1. That can happen in
 * three ways, and the risk is the sum of a tail estimate for each:
 *
 * - one row jumps, with first-order variance v_j;
 * - two rows jump together, which needs no first-order variance at all;
 * - many rows move a little, along one mode of A or through the gain of their loops.
 *
 * In: a component's naive posteriors, and A. Out: the sign risk, between 0 and 1. */
#include "step_guard.h"

#include <math.h>
#include <string.h>

#define POWER_STEPS 8
/* Up to this size all first-order variance is taken to lie in one mode. */
#define ONE_MODE 16
/* Up to this size pairs of rows account for how moves multiply. */
#define SHORT_LOOP 4
/* Below this the tails are too heavy for any estimate. */
#define MIN_DF 3.5

/* The weights of the terms, and how much lighter than one row's the tails of a sum of rows are, as
 * multiples of n. bench/guard-constants.R derives them from heavy sampling. */
#define JUMP_WEIGHT 0.4
#define PAIR_WEIGHT 0.5
#define MODE_WEIGHT 0.5
#define MODE_DF_FACTOR 1.25
#define LONG_LOOP_WEIGHT 2
#define LONG_LOOP_DF_FACTOR 2

/* A pair would add under 1e-9 if its scale times n is below the first, or if its scale is below the
 * second and n is above the third. Most pairs are that quiet. */
#define QUIET_SCALE_TIMES_DF 0.002
#define QUIET_SCALE 0.005
#define QUIET_DF 10
/* Loops with less gain never close, and none is taken to close at less than this distance. */
#define MIN_LOOP_GAIN 1e-12
#define MIN_LOOP_DISTANCE 1e-3

/* R[j, k], the variance of C[j, k], off the diagonal. In a large component only the edges' are
 * kept, from the diagonal of A. */
typedef struct {
  const model *m;
  const double *states;
  const inverse *inv;
  const component *comp;
  int all_pairs, local;
  double *gain;  /* R, by rows or by edges */
  double *shift; /* per edge: M b */
  double *first; /* per member: v */
  double *vectors;
} guard;

size_t guard_workspace(int size, int edges) {
  return 2 * ((size_t)SMALL_COMPONENT * SMALL_COMPONENT + edges) + 5 * (size_t)size;
}

static const double *state_of(const guard *g, int i) {
  return g->states + g->m->equations[g->comp->member[i]].at;
}

static const double *covariance_of(const guard *g, int i) {
  return state_of(g, i) + STATE_MEAN + g->m->equations[g->comp->member[i]].dim;
}

static double add_risk(const guard *g, double risk, double more) {
  return g->local ? fmax(risk, more) : risk + more;
}

/* About E[max(sqrt(variance) T - 1, 0)] for a Student T. */
static double jump_tail(double variance, double df) {
  if (variance <= 0) return 0;
  return JUMP_WEIGHT * variance * sqrt(variance) / (1 + 2 * variance) * df / (df - 1) *
         pow(1 + 1 / (variance * df), (3 - df) / 2);
}

/* The same for sqrt(variance) T1 T2. */
static double pair_tail(double variance, double df) {
  const double a = sqrt(fmax(variance, 0));
  if (a * df < QUIET_SCALE_TIMES_DF || (a < QUIET_SCALE && df > QUIET_DF)) return 0;
  return (a + 1 / (df - 1)) * pow(1 + 1 / (a * df), -df);
}

static void first_order(const guard *g, int i) {
  const edge *edges = g->comp->edges;
  const double *matrix = covariance_of(g, i), *z = g->inv->derivative;
  g->first[i] = 0;
  for (int e = g->comp->first_edge[i]; e < g->comp->first_edge[i + 1]; e++) {
    double sum = 0;
    for (int k = g->comp->first_edge[i]; k < g->comp->first_edge[i + 1]; k++) {
      sum += matrix[packed(edges[e].term, edges[k].term)] * z[edges[k].entry];
    }
    g->shift[e] = sum;
    g->first[i] += sum * z[edges[e].entry];
  }
}

/* Sets column k of R, and of the covariances between C[j, k] and C[j, j]. */
static void gain_column(const guard *g, int k, double *covariance) {
  const size_t size = g->comp->size;
  const edge *edges = g->comp->edges;
  double *column = memset(g->vectors, 0, sizeof(double) * size);
  column[k] = 1;
  inverse_apply(g->inv, column);
  for (size_t j = 0; j < size; j++) {
    const double *matrix = covariance_of(g, (int)j);
    double variance = 0, shared = 0;
    for (int e = g->comp->first_edge[j]; e < g->comp->first_edge[j + 1]; e++) {
      double sum = 0.5 * matrix[packed(edges[e].term, edges[e].term)] * column[edges[e].parent];
      for (int l = g->comp->first_edge[j]; l < e; l++) {
        sum += matrix[packed(edges[e].term, edges[l].term)] * column[edges[l].parent];
      }
      variance += 2 * sum * column[edges[e].parent];
      shared += g->shift[e] * column[edges[e].parent];
    }
    g->gain[j * size + k] = j == (size_t)k ? 0 : fabs(variance);
    covariance[j * size + k] = shared;
  }
}

/* Sets R and returns the risk from pairs, through the variance of each 2 x 2 minor of C. */
static double every_pair(const guard *g, double df) {
  const size_t size = g->comp->size;
  double *covariance = g->gain + size * size, risk = 0;
  for (int k = 0; k < g->comp->size; k++) gain_column(g, k, covariance);
  for (size_t j = 0; j < size; j++) {
    for (size_t k = 0; k < j; k++) {
      const size_t jk = j * size + k, kj = k * size + j;
      const double minor = g->gain[jk] * g->gain[kj] - 2 * covariance[jk] * covariance[kj];
      risk += pair_tail(minor + g->first[j] * g->first[k], df);
    }
  }
  return risk;
}

static double edge_pairs(const guard *g, double df) {
  const component *comp = g->comp;
  double risk = 0;
  for (int j = 0; j < comp->size; j++) {
    for (int e = comp->first_edge[j]; e < comp->first_edge[j + 1]; e++) {
      const int k = comp->edges[e].parent, term = comp->edges[e].term;
      const double loop = g->inv->derivative[comp->diagonal[k]];
      g->gain[e] = covariance_of(g, j)[packed(term, term)] * loop * loop;
      for (int back = comp->first_edge[k]; k < j && back < comp->first_edge[k + 1]; back++) {
        if (comp->edges[back].parent == j)
          risk = add_risk(g, risk, pair_tail(g->gain[e] * g->gain[back], df));
      }
    }
  }
  return risk;
}

/* right <- R right and left <- R' left, into `images`. */
static void apply_gain(const guard *g, const double *right, const double *left, double *images) {
  const int size = g->comp->size;
  memset(images, 0, sizeof(double) * 2 * size);
  for (int j = 0; j < size; j++) {
    const int begin = g->all_pairs ? j * size : g->comp->first_edge[j];
    const int end = g->all_pairs ? begin + size : g->comp->first_edge[j + 1];
    double sum = 0;
    for (int e = begin; e < end; e++) {
      const int k = g->all_pairs ? e - begin : g->comp->edges[e].parent;
      sum += g->gain[e] * right[k];
      images[size + k] += g->gain[e] * left[j];
    }
    images[j] = sum;
  }
}

/* The squared distance, in standard deviations, at which the loops' gain reaches 1. It is the rate
 * for a random matrix that has R's spectral radius, on as many rows as share its leading vectors.
 */
static double loop_distance(const guard *g) {
  const int size = g->comp->size;
  double *right = g->vectors, *left = right + size, *images = left + size, radius = 0, total = 1;
  for (int i = 0; i < size; i++) left[i] = 1 / (right[i] = state_of(g, i)[STATE_VARIANCE]) / size;
  for (int step = 0; step < POWER_STEPS; step++) {
    apply_gain(g, right, left, images);
    radius = 0;
    for (int i = 0; i < size; i++) radius += left[i] * images[i] / total;
    if (!(radius > MIN_LOOP_GAIN)) return radius >= 0 ? INFINITY : 0;
    total = 0;
    /* Keeping part of each vector stops a cycle from oscillating. */
    for (int i = 0; i < size; i++) {
      total += (right[i] += images[i] / radius) * (left[i] += images[size + i] / radius);
    }
  }
  double concentration = 0;
  for (int i = 0; i < size; i++) concentration += pow(left[i] * right[i] / total, 2);
  const double rows = fmax(1 / concentration, 2);
  return radius < 1 ? rows * (1 / radius - 1) + (rows - 1) * log(radius) : 0;
}

/* The first-order variance of the riskiest mode: the spectral radius of A times the shifts. The
 * modes' variances add up to that of all rows, but each must reach 1 by itself. */
static double mode_variance(const guard *g) {
  const component *comp = g->comp;
  double *x = g->vectors, *image = x + comp->size, norm = comp->size, last = norm, before = norm;
  for (int i = 0; i < comp->size; i++) x[i] = sqrt(state_of(g, i)[STATE_VARIANCE]);
  for (int step = 0; step < POWER_STEPS; step++) {
    for (int i = 0; i < comp->size; i++) {
      image[i] = 0;
      for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
        image[i] += g->shift[e] * x[comp->edges[e].parent];
      }
    }
    inverse_apply(g->inv, memcpy(x, image, sizeof(double) * comp->size));
    before = last;
    last = norm;
    norm = 0;
    for (int i = 0; i < comp->size; i++) norm += x[i] * x[i] / state_of(g, i)[STATE_VARIANCE];
  }
  return before > 0 ? pow(norm / before, 0.25) : 0;
}

/* `total` and `largest` are of the rows' first-order variances. */
static double collective_risk(const guard *g, double total, double largest, double df) {
  const int size = g->comp->size;
  const double radius = size > SHORT_LOOP ? mode_variance(g) : total;
  const double mode = size > ONE_MODE ? fmin(fmax(radius, largest), total) : total;
  /* At distance r the modes give sqrt(mode) r and the loops r^2 / distance; they must total 1. */
  const double distance = fmax(loop_distance(g), MIN_LOOP_DISTANCE);
  const double inverse_distance = (sqrt(fmax(mode, 0)) + sqrt(mode + 4 / distance)) / 2;
  const double modes = mode > 0 && !g->local ? total / mode : 1;
  const double risk =
      MODE_WEIGHT * modes * jump_tail(inverse_distance * inverse_distance, MODE_DF_FACTOR * df);
  /* Around a long loop small moves multiply, and the modes cancel in `total`. In the direction of
   * the shifts the determinant vanishes at a distance of sqrt(total) / radius. */
  return radius > total ? fmax(risk, LONG_LOOP_WEIGHT * jump_tail(radius * radius / total,
                                                                  LONG_LOOP_DF_FACTOR * df))
                        : risk;
}

double sign_risk(const model *m, const double *states, const inverse *inv, int local,
                 double *work) {
  const component *comp = inv->comp;
  const size_t size = comp->size;
  double *shift = work + 5 * size;
  const guard g = {
      m,     states, inv,        comp, size <= SMALL_COMPONENT, local, shift + comp->edge_count,
      shift, work,   work + size};
  double df = INFINITY, total = 0, largest = 0, risk = 0;
  for (int i = 0; i < comp->size; i++) df = fmin(df, state_of(&g, i)[STATE_DF]);
  if (df < MIN_DF) return FULL_SIGN_RISK;
  for (int i = 0; i < comp->size; i++) {
    first_order(&g, i);
    total += g.first[i];
    largest = fmax(largest, g.first[i]);
    risk = add_risk(&g, risk, jump_tail(g.first[i], state_of(&g, i)[STATE_DF]));
  }
  risk += PAIR_WEIGHT * (g.all_pairs ? every_pair(&g, df) : edge_pairs(&g, df));
  risk += collective_risk(&g, total, largest, df);
  return risk < 1 ? risk : 1;
}
