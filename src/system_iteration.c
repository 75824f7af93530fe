/* Solves (I - Gamma) x = right side by BiCGSTAB (van der Vorst), preconditioned by a Gauss-Seidel
 * sweep. It needs no fill-in, so in a large component it is far cheaper than an elimination for
 * each draw.
 *
 * In: a coefficient per edge, and the right side. Out: x, to a relative residual of 1e-8. */
#include "system_iteration.h"

#include <string.h>

#define MAX_ITERATIONS 100
#define SQUARED_TOLERANCE 1e-16

/* x_i <- right_i + sum of gamma x_parent, in order; `right` may be NULL for zero. */
LANE_INLINE void sweep(const iteration *problem, const lanes *right, lanes *x) {
  const component *comp = problem->comp;
  const edge *edges = comp->edges;
  const lanes *gamma = problem->gamma;
  for (int i = 0, e = 0; i < comp->size; i++) {
    const int end = comp->first_edge[i + 1];
    lanes even = right ? right[i] : LANES_OF(0.0), odd = LANES_OF(0.0);
    for (; e + 1 < end; e += 2) {
      even += gamma[e] * x[edges[e].parent];
      odd += gamma[e + 1] * x[edges[e + 1].parent];
    }
    for (; e < end; e++) even += gamma[e] * x[edges[e].parent];
    x[i] = even + odd;
  }
}

typedef struct {
  lanes *solution, *residual, *shadow, *direction, *image, *second, *kept;
  lanes rho, norm;
} krylov;

LANE_INLINE void iterate_once(const iteration *problem, krylov *k) {
  const int size = problem->comp->size;
  lanes *r = k->residual, *p = k->direction, *v = k->image, *t = k->second;
  lanes along = LANES_OF(0.0), across = along, length = along, rho = along, norm = along;
  sweep(problem, NULL, v);
  for (int i = 0; i < size; i++) along += k->shadow[i] * (v[i] = p[i] - v[i]);
  const lanes alpha = k->rho / along;
  for (int i = 0; i < size; i++) t[i] = r[i] -= alpha * v[i];
  sweep(problem, NULL, t);
  for (int i = 0; i < size; i++) {
    const lanes weighted = (t[i] = r[i] - t[i]) * problem->weight[i];
    across += weighted * r[i];
    length += weighted * t[i];
  }
  const lanes omega = LANES_IF(length > 0.0, across / length, LANES_OF(0.0));
  for (int i = 0; i < size; i++) {
    k->solution[i] += alpha * p[i] + omega * r[i];
    r[i] -= omega * t[i];
    rho += k->shadow[i] * r[i];
    norm += r[i] * r[i] * problem->weight[i];
  }
  const lanes beta = rho / k->rho * alpha / omega;
  for (int i = 0; i < size; i++) v[i] = p[i] = r[i] + beta * (p[i] - omega * v[i]);
  k->rho = rho;
  k->norm = norm;
}

LANE_KERNEL(iteration_solve, (const iteration *problem, lanes *x, lanes *work, int *converged),
            (problem, x, work, converged)) {
  const size_t size = problem->comp->size;
  lanes *v = work;
  krylov k = {v,
              v + size,
              v + 2 * size,
              v + 3 * size,
              v + 4 * size,
              v + 5 * size,
              v + 6 * size,
              LANES_OF(0.0),
              LANES_OF(0.0)};
  lanes_clear(k.solution, 2 * size);
  lanes_clear(k.kept, size);
  sweep(problem, x, k.residual);
  for (size_t i = 0; i < size; i++) {
    k.direction[i] = k.image[i] = k.residual[i];
    k.shadow[i] = k.residual[i] * problem->weight[i];
    k.rho += k.shadow[i] * k.residual[i];
  }
  const lanes target = k.rho * SQUARED_TOLERANCE;
  lane_bits waiting = ~(lane_bits)(k.rho == 0.0);
  for (int round = 0; round < MAX_ITERATIONS && lanes_any(&waiting); round++) {
    iterate_once(problem, &k);
    /* A lane that has converged may go on to divide by zero, so its solution is put aside. */
    const lane_bits done = waiting & (lane_bits)(k.norm < target);
    if (!lanes_any(&done)) continue;
    for (size_t i = 0; i < size; i++) k.kept[i] = LANES_IF(done, k.solution[i], k.kept[i]);
    waiting &= ~done;
  }
  *converged = !lanes_any(&waiting);
  if (*converged) memcpy(x, k.kept, sizeof(lanes) * size);
}
