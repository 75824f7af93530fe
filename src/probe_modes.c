/* For any orthonormal Q, with P = I - QQ' and A = (I - Gamma)^-1,
 *
 *   log |det(I - Gamma)| = -log |det(Q'AQ)| - sum over m of trace((P Gamma)^m) / m.
 *
 * With Q near the leading modes, the sum converges fast even if one of those is near 1 or past it.
 * Its first terms follow from the exact traces of Gamma^m. The rest are means of z'(P Gamma)^m z
 * over vectors z of random signs (Hutchinson's estimate).
 *
 * In: Gamma and the traces of its first powers. Out: Q, and the log determinant with its error. */
#include "probe_modes.h"

#include <math.h>
#include <string.h>

#include "matrix.h"
#include "tasks.h"

#define MODE_ROUNDS 6
#define POWER_PER_ROUND 3
/* A vector is dropped if less of its squared length than this is new. */
#define MIN_NEW_SHARE 1e-5
#define TRACE_BLOCKS 2
#define MAX_POWER 400
/* The sum stops when what is left is about this much for each member. */
#define TAIL_PER_MEMBER 1e-5
#define SWEEPS_PER_SOLUTION 40.0

/* The uses of the step's key. Those of probe.c are positive. */
enum { KEY_BASIS = -1, KEY_TRACES = -2 };

typedef double mode_matrix[MODES][MODES];

double block_cost(const probe_space *space) {
  const sparse_matrix *parents = &space->graph.parents;
  return SWEEPS_PER_SOLUTION * parents->first[parents->size];
}

/* x <- x R^-1, where x'x = R'R. `before` holds the squared lengths that count as whole. */
static void orthonormalise_block(int size, const octet *before, octet *x) {
  octet gram[OCTET], change[OCTET];
  double basis[OCTET][OCTET] = {{0}};
  block_inner(size, x, x, gram);
  for (int j = 0; j < OCTET; j++) {
    double left = gram[j][j];
    basis[j][j] = 1;
    for (int k = 0; k < j; k++) {
      double along = 0;
      for (int i = 0; i <= k; i++) along += basis[k][i] * gram[i][j];
      for (int i = 0; i <= k; i++) basis[j][i] -= along * basis[k][i];
      left -= along * along;
    }
    const double scale = left > MIN_NEW_SHARE * (*before)[j] + 1e-20 ? 1 / sqrt(left) : 0;
    for (int i = 0; i < OCTET; i++) change[i][j] = (float)((i == j) - (basis[j][i] *= scale));
  }
  block_subtract(size, x, change, x);
}

static void orthonormalise(int size, octet *basis) {
  for (int b = 0; b < MODE_BLOCKS; b++) {
    octet before, *x = basis + (size_t)b * size;
    block_dot(size, x, x, &before);
    block_project(size, basis, b, x);
    orthonormalise_block(size, &before, x);
  }
}

typedef struct {
  const probe_space *space;
  int converged[MODE_BLOCKS];
} mode_search;

static void power_task(void *context, int index, int thread) {
  const probe_space *space = ((const mode_search *)context)->space;
  const size_t size = space->graph.parents.size;
  octet *x = space->basis + index * size, *work = space->work[thread];
  block_power(&space->graph.children, POWER_PER_ROUND, memcpy(work, x, sizeof(octet) * size), x,
              work + size);
}

static void solve_task(void *context, int index, int thread) {
  mode_search *search = context;
  const probe_space *space = search->space;
  const sparse_matrix *parents = &space->graph.parents;
  const size_t size = parents->size;
  octet *solved = space->solved + index * size, *work = space->work[thread];
  block_power(parents, WALK_DEPTH, space->basis + index * size, solved, work);
  block_solve(parents, solved, FINE_TOLERANCE, work, &search->converged[index]);
  memcpy(solved, work, sizeof(octet) * size);
}

int find_modes(const probe_space *space) {
  const int size = space->graph.parents.size;
  const double cost = block_cost(space);
  mode_search search = {space, {0}};
  block_signs(MODE_BLOCKS * size, random_key(space->key, KEY_BASIS), space->basis);
  for (int round = 0; round < MODE_ROUNDS; round++) {
    run_tasks(space->owner, MODE_BLOCKS, cost * POWER_PER_ROUND / SWEEPS_PER_SOLUTION, power_task,
              NULL, &search);
    orthonormalise(size, space->basis);
  }
  /* A second pass removes the rounding of the first. */
  orthonormalise(size, space->basis);
  run_tasks(space->owner, MODE_BLOCKS, cost, solve_task, NULL, &search);
  for (int b = 0; b < MODE_BLOCKS; b++) {
    if (!search.converged[b]) return 0;
  }
  return 1;
}

typedef struct {
  const probe_space *space;
  mode_matrix moments[LONGEST_CYCLE + 1]; /* Q' Gamma^m Q, but at 0 it is Q' solved */
  double sums[TRACE_BLOCKS * OCTET], tails[TRACE_BLOCKS];
} determinant_parts;

/* Sets one block of columns of a matrix to Q'x. */
static void read_modes(const probe_space *space, const octet *x, int block, mode_matrix out) {
  const int size = space->graph.parents.size;
  octet product[OCTET];
  for (int b = 0; b < MODE_BLOCKS; b++) {
    block_inner(size, space->basis + (size_t)b * size, x, product);
    for (int i = 0; i < OCTET; i++) {
      for (int j = 0; j < OCTET; j++) out[b * OCTET + i][block * OCTET + j] = product[i][j];
    }
  }
}

static void moment_task(void *context, int index, int thread) {
  determinant_parts *parts = context;
  const probe_space *space = parts->space;
  const size_t size = space->graph.parents.size;
  const octet *x = space->basis + index * size;
  read_modes(space, space->solved + index * size, index, parts->moments[0]);
  for (int m = 1; m <= LONGEST_CYCLE; m++) {
    octet *image = space->work[thread] + m % 2 * size;
    block_multiply(&space->graph.parents, x, image);
    read_modes(space, x = image, index, parts->moments[m]);
  }
}

static void trace_task(void *context, int index, int thread) {
  determinant_parts *parts = context;
  const probe_space *space = parts->space;
  const int size = space->graph.parents.size;
  octet *signs = space->work[thread], *x = signs, term, square, sum = OCTET_ZERO;
  double lengths[MAX_POWER + 1], last_term = 0, tail = INFINITY;
  block_signs(size, random_key(random_key(space->key, KEY_TRACES), index), signs);
  for (int m = 1; m <= MAX_POWER && tail > TAIL_PER_MEMBER * size; m++) {
    octet *image = signs + (size_t)(1 + m % 2) * size;
    block_multiply(&space->graph.parents, x, image);
    block_project(size, space->basis, MODE_BLOCKS, x = image);
    block_dot(size, x, x, &square);
    lengths[m] = sqrt(OCTET_SUM(square) / (double)OCTET);
    if (m <= LONGEST_CYCLE) continue;
    if (!isfinite(lengths[m])) break;
    block_dot(size, signs, x, &term);
    sum += term / (float)m;
    /* Cycles of even length make every other term small. */
    const double mean = fabs(OCTET_SUM(term) / (double)OCTET);
    const double decay = lengths[m] > 0 ? sqrt(lengths[m] / lengths[m - 2]) : 0;
    tail = decay < 1 ? fmax(fmax(mean, last_term), lengths[m]) / m * decay / (1 - decay) : INFINITY;
    last_term = mean;
  }
  for (int j = 0; j < OCTET; j++) parts->sums[index * OCTET + j] = sum[j];
  parts->tails[index] = tail;
}

/* The sum of trace((P Gamma)^m) / m to LONGEST_CYCLE. With C(t) = Q'(I - t Gamma)^-1 Q, each trace
 * is that of Gamma^m less that of the coefficient of t^m in t C^-1 C'. */
static double exact_terms(const determinant_parts *parts, const double *traces) {
  mode_matrix ratio[LONGEST_CYCLE + 1];
  double total = 0;
  for (int m = 1; m <= LONGEST_CYCLE; m++) {
    total += traces[m] / m;
    for (int i = 0; i < MODES; i++) {
      for (int j = 0; j < MODES; j++) {
        double sum = m * parts->moments[m][i][j];
        for (int l = 1; l < m; l++) {
          for (int k = 0; k < MODES; k++) sum -= parts->moments[l][i][k] * ratio[m - l][k][j];
        }
        ratio[m][i][j] = sum;
      }
      total -= ratio[m][i][i] / m;
    }
  }
  return total;
}

/* log |det(Q'AQ)|. */
static double mode_term(const determinant_parts *parts) {
  double matrix[MODES * MODES], log_determinant;
  int swaps[MODES];
  for (int i = 0; i < MODES; i++) {
    for (int j = 0; j < MODES; j++) {
      matrix[i * MODES + j] = i == j;
      for (int m = 0; m < WALK_DEPTH; m++) matrix[i * MODES + j] += parts->moments[m][i][j];
    }
  }
  return matrix_invert(matrix, MODES, swaps, &log_determinant) ? log_determinant : NAN;
}

double probe_log_determinant(const probe_space *space, const double *traces, double *error) {
  const int count = TRACE_BLOCKS * OCTET;
  determinant_parts parts = {.space = space};
  run_tasks(space->owner, MODE_BLOCKS, block_cost(space), moment_task, NULL, &parts);
  run_tasks(space->owner, TRACE_BLOCKS, block_cost(space), trace_task, NULL, &parts);
  /* Each mode was solved for only so finely. */
  double mean = 0, squares = 0, tail = MODES * FINE_TOLERANCE;
  for (int i = 0; i < count; i++) mean += parts.sums[i] / count;
  for (int i = 0; i < count; i++) squares += (parts.sums[i] - mean) * (parts.sums[i] - mean);
  for (int b = 0; b < TRACE_BLOCKS; b++) tail += parts.tails[b] / TRACE_BLOCKS;
  const double result = -mode_term(&parts) - exact_terms(&parts, traces) - mean;
  *error = isfinite(result + squares) ? sqrt(squares / (count - 1) / count) + tail : INFINITY;
  return result;
}
