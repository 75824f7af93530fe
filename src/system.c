/* I - Gamma = L U in each lane, by the component's plan. The determinant is the product of the
 * pivots, and (I - Gamma) x = right side is solved by substitution or by iteration.
 *
 * In: a coefficient per edge, and a right side. Out: the determinant, its gradient, or x. */
#include "system.h"

#include <math.h>
#include <string.h>

#include "host.h"
#include "matrix.h"
#include "system_iteration.h"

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
                           .whole = ALLOC_TABLE(double, (size_t)2 * m->max_whole, m->max_whole),
                           .swaps = ALLOC(int, size)};
  return sys;
}

/* Eliminates up to four columns, from `first`, in one row of the core. Taking four at once makes
 * one pass over the row do the work of four. */
LANE_INLINE void eliminate_row(const component *comp, lanes *core, int i, int first) {
  const size_t stride = comp->stride;
  const lanes *r0 = core + first * stride, *r1 = r0 + stride, *r2 = r1 + stride, *r3 = r2 + stride;
  const int whole = i >= first + 4, end = whole ? first + 4 : comp->core;
  lanes *row = core + i * stride;
  for (int k = first; k < first + 4 && k < i; k++) {
    const lanes multiple = row[k] /= core[k * stride + k];
    for (int j = k + 1; j < end; j++) row[j] -= multiple * core[k * stride + j];
  }
  if (!whole) return;
  const lanes m0 = row[first], m1 = row[first + 1], m2 = row[first + 2], m3 = row[first + 3];
  for (int j = end; j < comp->core; j++)
    row[j] -= (m0 * r0[j] + m1 * r1[j]) + (m2 * r2[j] + m3 * r3[j]);
}

LANE_INLINE void factorise(lane_system *sys, const component *comp) {
  assemble(comp, sys->gamma, sys->factors);
  eliminate(comp, sys->factors);
  for (int first = 0; first < comp->core; first += 4) {
    for (int i = first + 1; i < comp->core; i++) {
      eliminate_row(comp, sys->factors + comp->core_entry, i, first);
    }
  }
}

LANE_KERNEL(system_determinant,
            (lane_system * sys, const component *comp, double scale, lanes *determinant),
            (sys, comp, scale, determinant)) {
  factorise(sys, comp);
  lanes product = LANES_OF(1.0);
  for (int i = 0; i < comp->size; i++) product *= sys->factors[comp->diagonal[i]] * scale;
  *determinant = product;
}

LANE_KERNEL(system_log_determinant,
            (lane_system * sys, const component *comp, lanes *log_determinant),
            (sys, comp, log_determinant)) {
  factorise(sys, comp);
  *log_determinant = LANES_OF(0.0);
  for (int i = 0; i < comp->size;) {
    lanes product = LANES_OF(1.0);
    for (const int end = i + 16; i < end && i < comp->size; i++) {
      product *= sys->factors[comp->diagonal[i]];
    }
    product = LANES_ABS(product);
    lanes_log(&product);
    *log_determinant += product;
  }
}

LANE_KERNEL(system_gradient, (lane_system * sys, const component *comp), (sys, comp)) {
  differentiate(comp, sys->factors, sys->derivative);
  for (int e = 0; e < comp->edge_count; e++) {
    sys->gradient[e] = -sys->derivative[comp->edges[e].entry];
  }
}

void system_stability(lane_system *sys, const component *comp, lanes *stable) {
  double *work = sys->whole + (size_t)comp->size * comp->size;
  EACH_LANE (lane) {
    matrix_system(comp, (const double *)sys->gamma + lane, LANES, 0, sys->whole);
    (*stable)[lane] = matrix_is_stable(sys->whole, comp->size, work);
  }
}

double stability_cost(const component *comp) {
  return 20 * pow(comp->size, 3);
}

static void give_up(lane_system *sys, const component *comp) {
  sys->unsolved = 1;
  for (int i = 0; i < comp->size; i++) sys->x[i] = LANES_OF(NAN);
}

static void solve_whole(lane_system *sys, const component *comp, const lanes *right, int lane) {
  const size_t size = comp->size;
  double log_determinant;
  matrix_system(comp, (const double *)sys->gamma + lane, LANES, 1, sys->whole);
  const int sign = matrix_invert(sys->whole, comp->size, sys->swaps, &log_determinant);
  for (size_t i = 0; i < size; i++) {
    double sum = sign ? 0 : NAN;
    for (size_t j = 0; j < size; j++) sum += sys->whole[i * size + j] * right[j][lane];
    sys->x[i][lane] = sum;
  }
}

LANE_INLINE void solve_core(const component *comp, const lanes *core, lanes *x) {
  for (int i = 0; i < comp->core; i++) {
    for (int j = 0; j < i; j++) x[i] -= core[(size_t)i * comp->stride + j] * x[j];
  }
  for (int i = comp->core - 1; i >= 0; i--) {
    const lanes *row = core + (size_t)i * comp->stride;
    for (int j = i + 1; j < comp->core; j++) x[i] -= row[j] * x[j];
    x[i] /= row[i];
  }
}

double system_solve_cost(const component *comp) {
  const double iterating = (double)ITERATION_COST * comp->edge_count;
  return comp->probed ? iterating : fmin(comp->operations, iterating);
}

LANE_KERNEL(system_solve, (lane_system * sys, const component *comp), (sys, comp)) {
  int converged = 0;
  if (comp->probed || system_solve_cost(comp) < comp->operations) {
    const iteration problem = {comp, sys->gamma, sys->weight};
    iteration_solve(&problem, sys->x, sys->vectors, &converged);
  }
  if (converged) return;
  if (comp->probed) {
    give_up(sys, comp);
    return;
  }
  lanes *right = memcpy(sys->vectors, sys->x, sizeof(lanes) * comp->size);
  factorise(sys, comp);
  substitute_forward(comp, sys->factors, sys->x);
  solve_core(comp, sys->factors + comp->core_entry, sys->x + comp->sparse);
  substitute_back(comp, sys->factors, sys->x);
  lane_bits unsafe = {0, 0, 0, 0};
  for (int i = 0; i < comp->size - 1; i++) {
    unsafe |= (lane_bits)(LANES_ABS(sys->factors[comp->diagonal[i]]) < MIN_PIVOT);
  }
  if (lanes_any(&unsafe) && is_vast(comp)) {
    give_up(sys, comp);
    return;
  }
  EACH_LANE (lane) {
    if (unsafe[lane]) solve_whole(sys, comp, right, lane);
  }
}
