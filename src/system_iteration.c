/* In a large component, iteration is far cheaper than an elimination for each draw.
 *
 * In: a coefficient per edge, and the right side. Out: x, to a relative residual of 1e-8, or of
 * 1e-5 where the filter itself has probed. */
#include "system_iteration.h"

#define SQUARED_TOLERANCE 1e-16
#define PROBED_SQUARED_TOLERANCE 1e-10
/* A component with an elimination turns to that sooner. */
#define PATIENCE 100
#define PROBED_PATIENCE 1000

typedef lanes vector;
typedef lane_bits vector_bits;
typedef iteration iteration_system;
#define WEIGHTED(problem, i, x) ((x) * (problem)->weight[i])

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

#include "iteration.h"

LANE_KERNEL(iteration_solve, (const iteration *problem, lanes *x, lanes *work, int *converged),
            (problem, x, work, converged)) {
  const component *comp = problem->comp;
  const lanes fall = LANES_OF(comp->probed ? PROBED_SQUARED_TOLERANCE : SQUARED_TOLERANCE);
  *converged =
      iterate(problem, comp->size, x, &fall, comp->probed ? PROBED_PATIENCE : PATIENCE, work);
  if (*converged) memcpy(x, work, sizeof(lanes) * comp->size);
}
