#include "system.h"

#include <math.h>
#include <string.h>

#include "dense.h"
#include "host.h"

#define NUMBER lanes
#define NUMBER_OF(x) LANES_OF(x)
#include "elimination.h"

/* Iteration costs about this many operations for each edge. */
#define ITERATION_COST 80

lane_system system_alloc(const model *m) {
  const size_t size = m->max_size, small = size < SMALL_COMPONENT ? size : SMALL_COMPONENT;
  const lane_system sys = {.gamma = ALLOC(lanes, m->max_edges),
                           .gradient = ALLOC(lanes, m->max_edges),
                           .x = ALLOC(lanes, size),
                           .weight = ALLOC(double, size),
                           .factors = ALLOC(lanes, m->max_entries),
                           .derivative = ALLOC_TABLE(lanes, small, small),
                           .vectors = ALLOC_TABLE(lanes, size, ITERATION_VECTORS),
                           .dense = ALLOC_TABLE(double, 2 * size, size),
                           .swaps = ALLOC(int, size)};
  return sys;
}

/* Eliminates up to four columns, from `first`, in one row of the core. Taking four at once makes
 * one pass over the row do the work of four. */
LANE_INLINE void eliminate_row(const component *part, lanes *core, int i, int first) {
  const size_t stride = part->stride;
  const lanes *r0 = core + first * stride, *r1 = r0 + stride, *r2 = r1 + stride, *r3 = r2 + stride;
  const int whole = i >= first + 4, end = whole ? first + 4 : part->core;
  lanes *row = core + i * stride;
  for (int k = first; k < first + 4 && k < i; k++) {
    const lanes multiple = row[k] /= core[k * stride + k];
    for (int j = k + 1; j < end; j++) row[j] -= multiple * core[k * stride + j];
  }
  if (!whole) return;
  const lanes m0 = row[first], m1 = row[first + 1], m2 = row[first + 2], m3 = row[first + 3];
  for (int j = end; j < part->core; j++)
    row[j] -= (m0 * r0[j] + m1 * r1[j]) + (m2 * r2[j] + m3 * r3[j]);
}

LANE_INLINE void factorise(lane_system *sys, const component *part) {
  assemble(part, sys->gamma, sys->factors);
  eliminate(part, sys->factors);
  for (int first = 0; first < part->core; first += 4) {
    for (int i = first + 1; i < part->core; i++) {
      eliminate_row(part, sys->factors + part->core_entry, i, first);
    }
  }
}

LANE_KERNEL(system_determinant,
            (lane_system * sys, const component *part, double scale, lanes *determinant),
            (sys, part, scale, determinant)) {
  factorise(sys, part);
  lanes product = LANES_OF(1.0);
  for (int i = 0; i < part->size; i++) product *= sys->factors[part->diagonal[i]] * scale;
  *determinant = product;
}

LANE_KERNEL(system_log_determinant,
            (lane_system * sys, const component *part, lanes *log_determinant),
            (sys, part, log_determinant)) {
  factorise(sys, part);
  *log_determinant = LANES_OF(0.0);
  for (int i = 0; i < part->size;) {
    lanes product = LANES_OF(1.0);
    for (const int end = i + 16; i < end && i < part->size; i++) {
      product *= sys->factors[part->diagonal[i]];
    }
    product = LANES_ABS(product);
    lanes_log(&product);
    *log_determinant += product;
  }
}

LANE_KERNEL(system_gradient, (lane_system * sys, const component *part), (sys, part)) {
  differentiate(part, sys->factors, sys->derivative);
  for (int e = 0; e < part->edge_count; e++) {
    sys->gradient[e] = -sys->derivative[part->edges[e].entry];
  }
}

void system_stability(lane_system *sys, const component *part, lanes *stable) {
  double *work = sys->dense + (size_t)part->size * part->size;
  EACH_LANE (lane) {
    dense_system(part, (const double *)sys->gamma + lane, LANES, 0, sys->dense);
    (*stable)[lane] = dense_is_stable(sys->dense, part->size, work);
  }
}

static void solve_densely(lane_system *sys, const component *part, const lanes *right, int lane) {
  const size_t size = part->size;
  double log_determinant;
  dense_system(part, (const double *)sys->gamma + lane, LANES, 1, sys->dense);
  const int sign = dense_invert(sys->dense, part->size, sys->swaps, &log_determinant);
  for (size_t i = 0; i < size; i++) {
    double sum = sign ? 0 : NAN;
    for (size_t j = 0; j < size; j++) sum += sys->dense[i * size + j] * right[j][lane];
    sys->x[i][lane] = sum;
  }
}

LANE_INLINE void solve_core(const component *part, const lanes *core, lanes *x) {
  for (int i = 0; i < part->core; i++) {
    for (int j = 0; j < i; j++) x[i] -= core[(size_t)i * part->stride + j] * x[j];
  }
  for (int i = part->core - 1; i >= 0; i--) {
    const lanes *row = core + (size_t)i * part->stride;
    for (int j = i + 1; j < part->core; j++) x[i] -= row[j] * x[j];
    x[i] /= row[i];
  }
}

double system_solve_cost(const component *part) {
  return fmin(part->operations, (double)ITERATION_COST * part->edge_count);
}

LANE_KERNEL(system_solve, (lane_system * sys, const component *part), (sys, part)) {
  int converged = 0;
  if (system_solve_cost(part) < part->operations) system_iterate(sys, part, &converged);
  if (converged) return;
  lanes *right = memcpy(sys->vectors, sys->x, sizeof(lanes) * part->size);
  factorise(sys, part);
  substitute_forward(part, sys->factors, sys->x);
  solve_core(part, sys->factors + part->core_entry, sys->x + part->sparse);
  substitute_back(part, sys->factors, sys->x);
  lane_bits unsafe = {0, 0, 0, 0};
  for (int i = 0; i < part->size - 1; i++) {
    unsafe |= (lane_bits)(LANES_ABS(sys->factors[part->diagonal[i]]) < MIN_PIVOT);
  }
  EACH_LANE (lane) {
    if (unsafe[lane]) solve_densely(sys, part, right, lane);
  }
}
