/* Solves (I - Gamma) x = b by BiCGStab (van der Vorst), preconditioned by a Gauss-Seidel sweep,
 * with another system in each lane. It needs no fill-in.
 *
 * It is written once for lanes and for octets. Before including it, define the types `vector` and
 * `vector_bits`, and `iteration_system`; WEIGHTED(sys, i, x), which scales a member's
 * residual so that units cancel; and sweep(sys, right, x), which sets x_i to right_i plus the sum
 * of gamma x_parent, in order, where `right` may be NULL for zero. */
#ifndef SGDLM_ITERATION_H
#define SGDLM_ITERATION_H

#include <string.h>

#include "lanes.h"

#define VECTOR_WHERE(test, x) ((vector)((vector_bits)(test) & (vector_bits)(x)))

typedef struct {
  vector *solution, *residual, *shadow, *direction, *image, *second;
  vector rho, target;
  vector_bits waiting; /* the lanes that have not converged; the others stand still */
} krylov;

LANE_INLINE void iterate_once(const iteration_system *sys, int size, krylov *k) {
  const vector zero = {0};
  vector *r = k->residual, *p = k->direction, *v = k->image, *t = k->second;
  vector along = zero, across = zero, length = zero, rho = zero, norm = zero;
  sweep(sys, NULL, v);
  for (int i = 0; i < size; i++) along += k->shadow[i] * (v[i] = p[i] - v[i]);
  const vector alpha = VECTOR_WHERE(k->waiting, k->rho / along);
  for (int i = 0; i < size; i++) t[i] = r[i] -= alpha * v[i];
  sweep(sys, NULL, t);
  for (int i = 0; i < size; i++) {
    t[i] = r[i] - t[i];
    const vector weighted = WEIGHTED(sys, i, t[i]);
    across += weighted * r[i];
    length += weighted * t[i];
  }
  const vector omega = VECTOR_WHERE(k->waiting & (vector_bits)(length > zero), across / length);
  for (int i = 0; i < size; i++) {
    k->solution[i] += alpha * p[i] + omega * r[i];
    r[i] -= omega * t[i];
    rho += k->shadow[i] * r[i];
    norm += WEIGHTED(sys, i, r[i] * r[i]);
  }
  k->waiting &= ~(vector_bits)(norm < k->target);
  const vector beta = VECTOR_WHERE(k->waiting, rho / k->rho * alpha / omega);
  for (int i = 0; i < size; i++) v[i] = p[i] = r[i] + beta * (p[i] - omega * v[i]);
  k->rho = rho;
}

/* `work` holds six vectors, and gets the solution in the first. Returns whether, in every lane, the
 * squared residual fell by the factor `fall` within so many `rounds`. */
LANE_INLINE int iterate(const iteration_system *sys, size_t size, const vector *right,
                        const vector *fall, int rounds, vector *work) {
  const vector zero = {0};
  krylov k = {.solution = memset(work, 0, sizeof(vector) * 2 * size),
              .residual = work + size,
              .shadow = work + 2 * size,
              .direction = work + 3 * size,
              .image = work + 4 * size,
              .second = work + 5 * size};
  sweep(sys, right, k.residual);
  for (size_t i = 0; i < size; i++) {
    k.direction[i] = k.image[i] = k.residual[i];
    k.shadow[i] = WEIGHTED(sys, i, k.residual[i]);
    k.rho += k.shadow[i] * k.residual[i];
  }
  k.target = k.rho * *fall;
  k.waiting = ~(vector_bits)(k.rho == zero);
  for (int round = 0; round < rounds && LANES_ANY(k.waiting); round++)
    iterate_once(sys, (int)size, &k);
  return !LANES_ANY(k.waiting);
}

#endif
