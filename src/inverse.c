/* With A = (I - Gamma)^-1, the derivative of log |det(I - Gamma)| by entry (j, k) is A[k, j]. So
 * the sparse elimination, run backwards, gives A at the edges for the price of one more
 * elimination. What is left of a large component, its core, is inverted as a full matrix.
 *
 * In: a component's plan and its states. Out: log |det|, its sign, and A at the edges
 * and on the diagonal. */
#include "inverse.h"

#include <math.h>
#include <string.h>

#include "elimination.h"
#include "matrix.h"
#include "matrix_lapack.h"

inverse inverse_alloc(int size, int edges, int entries) {
  const int small = size < SMALL_COMPONENT ? size : SMALL_COMPONENT;
  const inverse inv = {.gamma = ALLOC(double, edges),
                       .factors = ALLOC(double, entries),
                       .derivative = ALLOC(double, entries),
                       .whole = ALLOC_TABLE(double, small, small),
                       .whole_size = small,
                       .scratch = ALLOC(double, size),
                       .swaps = ALLOC(int, size)};
  return inv;
}

static int invert_core(inverse *inv, host *owner, double *log_determinant) {
  const component *comp = inv->comp;
  const size_t stride = comp->stride;
  double *core = inv->factors + comp->core_entry, *z = inv->derivative + comp->core_entry;
  for (size_t i = comp->core; i < stride; i++) core[i * stride + i] = 1;
  const int sign = matrix_invert_large(owner, core, comp->stride, MIN_PIVOT, log_determinant);
  for (size_t i = 0; i < stride; i++) {
    for (size_t j = 0; j < stride; j++) z[i * stride + j] = core[j * stride + i];
  }
  return sign;
}

/* Returns 0 if a pivot is too small. */
static int invert_sparse(inverse *inv, host *owner, const double *gamma) {
  const component *comp = inv->comp;
  assemble(comp, gamma, inv->factors);
  eliminate(comp, inv->factors);
  inv->sign = 1;
  inv->log_determinant = 0;
  if (comp->core > 0) inv->sign = invert_core(inv, owner, &inv->log_determinant);
  for (int k = 0; k < comp->sparse; k++) {
    const double value = inv->factors[comp->diagonal[k]];
    if (!(fabs(value) >= MIN_PIVOT)) return 0;
    if (value < 0) inv->sign = -inv->sign;
    inv->log_determinant += log(fabs(value));
  }
  differentiate(comp, inv->factors, inv->derivative);
  return inv->sign != 0;
}

static void invert_whole(inverse *inv, const double *gamma) {
  const component *comp = inv->comp;
  const size_t size = comp->size;
  /* Only a large component grows it, and those are the main thread's alone. */
  if (comp->size > inv->whole_size) {
    inv->whole = ALLOC_TABLE(double, size, size);
    inv->whole_size = comp->size;
  }
  matrix_system(comp, gamma, 1, 1, inv->whole);
  inv->sign = size > SMALL_COMPONENT
                  ? lapack_invert(inv->whole, comp->size, &inv->log_determinant)
                  : matrix_invert(inv->whole, comp->size, inv->swaps, &inv->log_determinant);
  for (size_t i = 0; i < size; i++) {
    inv->derivative[comp->diagonal[i]] = inv->whole[i * size + i];
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      inv->derivative[comp->edges[e].entry] = inv->whole[comp->edges[e].parent * size + i];
    }
  }
}

void inverse_compute(inverse *inv, host *owner, const model *m, const component *comp,
                     const double *states) {
  for (int i = 0; i < comp->size; i++) {
    const double *mean = states + m->equations[comp->member[i]].at + STATE_MEAN;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      inv->gamma[e] = mean[comp->edges[e].term];
    }
  }
  inv->comp = comp;
  inv->pivoted = !invert_sparse(inv, owner, inv->gamma);
  if (inv->pivoted) inv->sign = 0;
  if (inv->pivoted && !is_vast(comp)) invert_whole(inv, inv->gamma);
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
  const component *comp = inv->comp;
  if (inv->probes) {
    probe_apply(inv->probes, x);
    return;
  }
  if (inv->pivoted) {
    multiply(inv->whole, comp->size, comp->size, x, inv->scratch);
    return;
  }
  substitute_forward(comp, inv->factors, x);
  multiply(inv->factors + comp->core_entry, comp->core, comp->stride, x + comp->sparse,
           inv->scratch);
  substitute_back(comp, inv->factors, x);
}
