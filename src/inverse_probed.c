/* Each step tries probing first. The elimination is planned only if a step falls back on it, and on
 * a copy of the component, so that no later step depends on whether one did.
 *
 * In: a component's naive posteriors. Out: as from inverse.c, and the errors of probing. */
#include "inverse_probed.h"

#include <limits.h>

#include "elimination_plan.h"

/* An exact inverse costs about as much as the members squared over this in solutions. */
#define SQUARE_PER_SOLUTION 2000.0

struct probed_inverse {
  host *owner;
  const model *m;
  prober *probes;
  inverse result;
  int most; /* solutions that cost less than the exact path */
  /* These are made on first use. */
  component copy;
  inverse exact;
};

probed_inverse *probed_inverse_alloc(host *owner, const model *m, const component *comp) {
  const int has_choice = m->inverse == INVERSE_AUTO && comp->size <= MAX_WHOLE;
  probed_inverse *p = ALLOC(probed_inverse, 1);
  *p = (probed_inverse){.owner = owner,
                        .m = m,
                        .probes = prober_alloc(owner, m, comp),
                        .result = {.comp = comp,
                                   .sign = 1,
                                   .derivative = ALLOC(double, comp->edge_count + comp->size)},
                        .most = has_choice ? (int)(comp->size / SQUARE_PER_SOLUTION * comp->size)
                                           : INT_MAX};
  p->result.probes = p->probes;
  return p;
}

const inverse *probed_inverse_compute(probed_inverse *p, const double *states, uint64_t key,
                                      probe_result *errors) {
  const component *comp = p->result.comp;
  if (probe_inverse(p->probes, states, key, p->most, p->result.derivative, errors)) {
    p->result.log_determinant = errors->log_determinant;
    return &p->result;
  }
  if (comp->size > MAX_WHOLE) return NULL;
  if (p->copy.size == 0) {
    p->copy = plan_exact_copy(comp);
    p->exact = inverse_alloc(comp->size, comp->edge_count, p->copy.entries);
  }
  inverse_compute(&p->exact, p->owner, p->m, &p->copy, states);
  return &p->exact;
}
