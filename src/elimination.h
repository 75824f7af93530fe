/* The sparse steps of elimination, written once for doubles and for lanes: define NUMBER and
 * NUMBER_OF(x) before including this. `a` holds the component's entries. */
#ifndef SGDLM_ELIMINATION_H
#define SGDLM_ELIMINATION_H

#include "lanes.h"
#include "model.h"

#ifndef NUMBER
#define NUMBER double
#define NUMBER_OF(x) (x)
#endif

/* A smaller pivot would cost too many digits; the caller then pivots a dense matrix by size. */
#define MIN_PIVOT 1e-6

/* Sets `a` to I - Gamma, from a coefficient per edge. */
LANE_INLINE void assemble(const component *comp, const NUMBER *gamma, NUMBER *a) {
  for (int i = 0; i < comp->entries; i++) a[i] = NUMBER_OF(0.0);
  for (int i = 0; i < comp->size; i++) a[comp->diagonal[i]] = NUMBER_OF(1.0);
  for (int e = 0; e < comp->edge_count; e++) a[comp->edges[e].entry] = -gamma[e];
}

/* Leaves the sparse rows of U and columns of L, and the Schur complement in the core. */
LANE_INLINE void eliminate(const component *comp, NUMBER *a) {
  for (int k = 0; k < comp->sparse; k++) {
    const pivot *step = &comp->pivots[k];
    const NUMBER inverse = 1.0 / a[step->entry], *row = a + step->entry + 1;
    NUMBER *column = a + step->entry + 1 + step->row_count;
    const int *target = step->targets;
    for (int i = 0; i < step->column_count; i++, target += step->row_count) {
      const NUMBER multiple = column[i] *= inverse;
      for (int j = 0; j < step->row_count; j++) a[target[j]] -= multiple * row[j];
    }
  }
}

/* Runs the elimination backwards to give z, the derivative of log |det| by each entry. That is
 * the transposed inverse at those entries alone. The core of z must be set. */
LANE_INLINE void differentiate(const component *comp, const NUMBER *a, NUMBER *z) {
  for (int k = comp->sparse - 1; k >= 0; k--) {
    const pivot *step = &comp->pivots[k];
    const NUMBER inverse = 1.0 / a[step->entry], *row = a + step->entry + 1;
    const NUMBER *column = row + step->row_count;
    NUMBER *z_row = z + step->entry + 1, *z_column = z_row + step->row_count;
    const int *target = step->targets;
    NUMBER rest = NUMBER_OF(1.0);
    for (int j = 0; j < step->row_count; j++) z_row[j] = NUMBER_OF(0.0);
    for (int i = 0; i < step->column_count; i++, target += step->row_count) {
      NUMBER sum = NUMBER_OF(0.0);
      for (int j = 0; j < step->row_count; j++) {
        const NUMBER later = z[target[j]];
        sum += later * row[j];
        z_row[j] -= column[i] * later;
      }
      z_column[i] = -sum * inverse;
      rest += column[i] * sum;
    }
    z[step->entry] = rest * inverse;
  }
}

/* The two halves of a solution in place; the core is solved between them. */
LANE_INLINE void substitute_forward(const component *comp, const NUMBER *a, NUMBER *x) {
  for (int k = 0; k < comp->sparse; k++) {
    const pivot *step = &comp->pivots[k];
    const int end = step->row_count + step->column_count;
    for (int i = step->row_count; i < end; i++) x[step->others[i]] -= a[step->entry + 1 + i] * x[k];
  }
}

LANE_INLINE void substitute_back(const component *comp, const NUMBER *a, NUMBER *x) {
  for (int k = comp->sparse - 1; k >= 0; k--) {
    const pivot *step = &comp->pivots[k];
    NUMBER sum = x[k];
    for (int j = 0; j < step->row_count; j++) sum -= a[step->entry + 1 + j] * x[step->others[j]];
    x[k] = sum / a[step->entry];
  }
}

#endif
