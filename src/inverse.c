#include "inverse.h"

#include <math.h>
#include <string.h>

#include "dense.h"
#include "elimination.h"

inverse inverse_alloc(int size, int entries) {
  const inverse inv = {.factors = ALLOC(double, entries),
                       .derivative = ALLOC(double, entries),
                       .whole = ALLOC_TABLE(double, size, size),
                       .scratch = ALLOC(double, size),
                       .swaps = ALLOC(int, size)};
  return inv;
}

static int invert_core(inverse *inv, host *owner, double *log_determinant) {
  const component *part = inv->part;
  const size_t stride = part->stride;
  double *core = inv->factors + part->core_entry, *z = inv->derivative + part->core_entry;
  for (size_t i = part->core; i < stride; i++) core[i * stride + i] = 1;
  const int sign =
      part->core >= owner->lapack_from
          ? host_invert(core, part->stride, log_determinant)
          : dense_invert_blocked(owner, core, part->stride, MIN_PIVOT, log_determinant);
  for (size_t i = 0; i < stride; i++) {
    for (size_t j = 0; j < stride; j++) z[i * stride + j] = core[j * stride + i];
  }
  return sign;
}

/* Returns 0 if a pivot is too small. */
static int invert_sparse(inverse *inv, host *owner, const double *gamma) {
  const component *part = inv->part;
  assemble(part, gamma, inv->factors);
  eliminate(part, inv->factors);
  inv->sign = 1;
  inv->log_determinant = 0;
  if (part->core > 0) inv->sign = invert_core(inv, owner, &inv->log_determinant);
  for (int k = 0; k < part->sparse; k++) {
    const double value = inv->factors[part->diagonal[k]];
    if (!(fabs(value) >= MIN_PIVOT)) return 0;
    if (value < 0) inv->sign = -inv->sign;
    inv->log_determinant += log(fabs(value));
  }
  differentiate(part, inv->factors, inv->derivative);
  return inv->sign != 0;
}

static void invert_dense(inverse *inv, const double *gamma) {
  const component *part = inv->part;
  const size_t size = part->size;
  dense_system(part, gamma, 1, 1, inv->whole);
  inv->sign = size > SMALL_COMPONENT
                  ? host_invert(inv->whole, part->size, &inv->log_determinant)
                  : dense_invert(inv->whole, part->size, inv->swaps, &inv->log_determinant);
  for (size_t i = 0; i < size; i++) {
    inv->derivative[part->diagonal[i]] = inv->whole[i * size + i];
    for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
      inv->derivative[part->edges[e].entry] = inv->whole[part->edges[e].parent * size + i];
    }
  }
}

void inverse_compute(inverse *inv, host *owner, const component *part, const double *gamma) {
  inv->part = part;
  inv->dense = !invert_sparse(inv, owner, gamma);
  if (inv->dense) invert_dense(inv, gamma);
}

static void multiply(const double *a, int order, size_t stride, double *x, double *scratch) {
  memcpy(scratch, x, sizeof(double) * order);
  for (int i = 0; i < order; i++) {
    double sum = 0;
    for (int j = 0; j < order; j++) sum += a[i * stride + j] * scratch[j];
    x[i] = sum;
  }
}

void inverse_apply(const inverse *inv, double *x) {
  const component *part = inv->part;
  if (inv->dense) {
    multiply(inv->whole, part->size, part->size, x, inv->scratch);
    return;
  }
  substitute_forward(part, inv->factors, x);
  multiply(inv->factors + part->core_entry, part->core, part->stride, x + part->sparse,
           inv->scratch);
  substitute_back(part, inv->factors, x);
}
