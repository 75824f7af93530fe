/* BiCGSTAB (van der Vorst), preconditioned by a Gauss-Seidel sweep. It needs no fill-in, so in a
 * large component it is far cheaper than an elimination for each draw. */
#include <string.h>

#include "system.h"

#define MAX_ITERATIONS 100
#define SQUARED_TOLERANCE 1e-16

/* x_i <- right_i + sum of gamma x_parent, in order; `right` may be NULL for zero. */
LANE_INLINE void sweep(const lane_system *sys, const component *part, const lanes *right,
                       lanes *x) {
  const edge *edges = part->edges;
  const lanes *gamma = sys->gamma;
  for (int i = 0, e = 0; i < part->size; i++) {
    const int end = part->first_edge[i + 1];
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

LANE_INLINE void iterate_once(const lane_system *sys, const component *part, krylov *k) {
  const int size = part->size;
  lanes *r = k->residual, *p = k->direction, *v = k->image, *t = k->second;
  lanes along = LANES_OF(0.0), across = along, length = along, rho = along, norm = along;
  sweep(sys, part, NULL, v);
  for (int i = 0; i < size; i++) along += k->shadow[i] * (v[i] = p[i] - v[i]);
  const lanes alpha = k->rho / along;
  for (int i = 0; i < size; i++) t[i] = r[i] -= alpha * v[i];
  sweep(sys, part, NULL, t);
  for (int i = 0; i < size; i++) {
    const lanes weighted = (t[i] = r[i] - t[i]) * sys->weight[i];
    across += weighted * r[i];
    length += weighted * t[i];
  }
  const lanes omega = LANES_IF(length > 0.0, across / length, LANES_OF(0.0));
  for (int i = 0; i < size; i++) {
    k->solution[i] += alpha * p[i] + omega * r[i];
    r[i] -= omega * t[i];
    rho += k->shadow[i] * r[i];
    norm += r[i] * r[i] * sys->weight[i];
  }
  const lanes beta = rho / k->rho * alpha / omega;
  for (int i = 0; i < size; i++) v[i] = p[i] = r[i] + beta * (p[i] - omega * v[i]);
  k->rho = rho;
  k->norm = norm;
}

LANE_KERNEL(system_iterate, (lane_system * sys, const component *part, int *converged),
            (sys, part, converged)) {
  const size_t size = part->size;
  lanes *v = sys->vectors;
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
  sweep(sys, part, sys->x, k.residual);
  for (size_t i = 0; i < size; i++) {
    k.direction[i] = k.image[i] = k.residual[i];
    k.shadow[i] = k.residual[i] * sys->weight[i];
    k.rho += k.shadow[i] * k.residual[i];
  }
  const lanes target = k.rho * SQUARED_TOLERANCE;
  lane_bits waiting = ~(lane_bits)(k.rho == 0.0);
  for (int round = 0; round < MAX_ITERATIONS && lanes_any(&waiting); round++) {
    iterate_once(sys, part, &k);
    /* A lane that has converged may go on to divide by zero, so its solution is put aside. */
    const lane_bits done = waiting & (lane_bits)(k.norm < target);
    if (!lanes_any(&done)) continue;
    for (size_t i = 0; i < size; i++) k.kept[i] = LANES_IF(done, k.solution[i], k.kept[i]);
    waiting &= ~done;
  }
  *converged = !lanes_any(&waiting);
  if (*converged) memcpy(sys->x, k.kept, sizeof(lanes) * size);
}
