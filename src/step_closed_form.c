/* A determinant is linear in each row, and the rows of Gamma are independent under the naive
 * posterior. So while it keeps one sign, with Gamma at the naive means and A = (I - Gamma)^-1,
 *
 *   g = |det(I - Gamma)|,  b_j = -A[parents of j, j],  u = M_j b_j,
 *   m_j <- m_j + u,  M_j <- M_j - u u'.
 *
 * In: the naive posteriors. Out: the decoupled posteriors; and for each component log g, b, the
 * sign risk, and whether it must be sampled after all. */
#include "step_closed_form.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "inverse_probed.h"
#include "step_guard.h"
#include "tasks.h"

typedef struct {
  lanes *state, *gradient;
  double *guard;
  inverse inv;
} thread_space;

struct closed_form {
  host *owner;
  const model *m;
  const filter_control *control;
  thread_space *spaces;
  probed_inverse **probed; /* per component, if it is probed */
  int *first_edge;         /* per series, as an inverse may have the members in another order */
  recoupling **risky;      /* workspace, per component */
  /* The arguments of recouple_all(), for its tasks. */
  const double *naive;
  recoupling *recouplings;
  double *posterior;
};

closed_form *closed_form_alloc(host *owner, const model *m, const filter_control *control) {
  closed_form *cf = ALLOC(closed_form, 1);
  *cf = (closed_form){.owner = owner,
                      .m = m,
                      .control = control,
                      .spaces = ALLOC(thread_space, owner->threads),
                      .probed = ZEROS(probed_inverse *, m->component_count),
                      .first_edge = ALLOC(int, m->q),
                      .risky = ALLOC(recoupling *, m->component_count)};
  for (int c = 0; c < m->component_count; c++) {
    const component *comp = &m->components[c];
    for (int i = 0; comp->size > 1 && i < comp->size; i++)
      cf->first_edge[comp->member[i]] = comp->first_edge[i];
    if (comp->probed) cf->probed[c] = probed_inverse_alloc(owner, m, comp);
  }
  for (int t = 0; t < owner->threads; t++) {
    /* Large components are the main thread's alone. */
    const int small = t > 0 && m->max_size > SMALL_COMPONENT;
    const int size = small ? SMALL_COMPONENT : m->max_size;
    cf->spaces[t] = (thread_space){
        .state = ALLOC(lanes, state_size(m->max_dim)),
        .gradient = ALLOC(lanes, m->max_dim),
        .guard = ALLOC(double, guard_workspace(size, m->max_edges)),
        .inv = inverse_alloc(size, m->max_edges, small ? size * size : m->max_entries)};
  }
  return cf;
}

void tilt_members(const closed_form *cf, int c, const thread_space *ws);
LANE_KERNEL(tilt_members, (const closed_form *cf, int c, const thread_space *ws), (cf, c, ws)) {
  const component *comp = &cf->m->components[c];
  for (int i = 0; i < comp->size; i++) {
    const equation *eq = &cf->m->equations[comp->member[i]];
    const int first = comp->first_edge[i], count = comp->first_edge[i + 1] - first;
    lanes_spread(ws->state, cf->naive + eq->at, eq->size);
    lanes_spread(ws->gradient, cf->recouplings[c].gradient + first, count);
    dlm_tilt(eq, ws->state, comp->edges + first, ws->gradient, count);
    lanes_first(cf->posterior + eq->at, ws->state, eq->size);
  }
}

/* Paths through a large component borrow its gradient, even when nothing is observed. */
static int needs_inverse(const closed_form *cf, int c) {
  return cf->recouplings[c].informed ||
         (cf->control->paths && cf->m->components[c].size > SMALL_COMPONENT);
}

static void read_gradient(const closed_form *cf, const inverse *inv, double *gradient) {
  const component *comp = inv->comp;
  for (int i = 0; i < comp->size; i++) {
    double *to = gradient + cf->first_edge[comp->member[i]];
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      *to++ = inv->sign ? -inv->derivative[comp->edges[e].entry] : 0;
    }
  }
}

static void recouple_component(const closed_form *cf, int c, const inverse *inv,
                               const thread_space *ws) {
  const component *comp = &cf->m->components[c];
  recoupling *result = &cf->recouplings[c];
  result->sign = inv->sign;
  read_gradient(cf, inv, result->gradient);
  if (!result->informed) return;
  result->log_g = result->sign ? inv->log_determinant : -INFINITY;
  result->sign_risk = result->sign ? sign_risk(cf->m, cf->naive, inv, is_vast(comp), ws->guard) : 1;
  result->sample = cf->control->method == METHOD_IMPORTANCE || cf->control->stable;
  tilt_members(cf, c, ws);
}

static void recouple_exactly(const closed_form *cf, int c, thread_space *ws) {
  inverse_compute(&ws->inv, cf->owner, cf->m, &cf->m->components[c], cf->naive);
  recouple_component(cf, c, &ws->inv, ws);
}

static void recouple_task(void *context, int index, int thread) {
  const closed_form *cf = context;
  const int size = cf->m->components[index].size;
  if (size > 1 && size <= SMALL_COMPONENT && needs_inverse(cf, index)) {
    recouple_exactly(cf, index, &cf->spaces[thread]);
  }
}

/* Returns 0 if a vast component has no inverse to be had. */
static int recouple_large(const closed_form *cf, int c, int step) {
  if (!cf->probed[c]) {
    recouple_exactly(cf, c, cf->spaces);
    return cf->recouplings[c].sign != 0 || !is_vast(&cf->m->components[c]);
  }
  probe_result errors = {0};
  /* The user's seed stays out of this, so that "analytic" has one answer. */
  const inverse *inv =
      probed_inverse_compute(cf->probed[c], cf->naive, random_key(step, c), &errors);
  if (!inv) return 0;
  cf->recouplings[c].probed = inv->probes != NULL;
  cf->recouplings[c].mean_error = errors.error;
  cf->recouplings[c].log_error = errors.log_error;
  recouple_component(cf, c, inv, cf->spaces);
  return 1;
}

static int safer_first(const void *first, const void *second) {
  const recoupling *a = *(recoupling *const *)first, *b = *(recoupling *const *)second;
  return a->sign_risk != b->sign_risk ? (a->sign_risk > b->sign_risk ? 1 : -1) : (a < b) - (a > b);
}

/* The errors of components add up, so the riskiest are sampled until the rest are within bounds. A
 * vast component is never sampled: its weights would fall on a single draw. */
static void apply_guard(const closed_form *cf) {
  size_t count = 0;
  double total = 0;
  for (int c = 0; c < cf->m->component_count; c++) {
    recoupling *one = &cf->recouplings[c];
    if (one->sample || one->sign_risk == 0 || is_vast(&cf->m->components[c])) continue;
    total += one->sign_risk;
    cf->risky[count++] = one;
  }
  if (total <= MAX_SIGN_RISK) return;
  qsort((void *)cf->risky, count, sizeof(recoupling *), safer_first);
  total = 0;
  for (size_t i = 0; i < count; i++) {
    total += cf->risky[i]->sign_risk;
    cf->risky[i]->sample = !(total <= MAX_SIGN_RISK);
  }
}

int recouple_all(closed_form *cf, int step, const double *naive, recoupling *recouplings,
                 double *posterior) {
  const model *m = cf->m;
  double cost = 0;
  int unsolved = -1;
  cf->naive = naive;
  cf->recouplings = recouplings;
  cf->posterior = memcpy(posterior, naive, sizeof(double) * m->state_size);
  for (int c = 0; c < m->component_count; c++) {
    const component *comp = &m->components[c];
    recouplings[c].log_g = recouplings[c].sign_risk = 0;
    recouplings[c].sample = recouplings[c].probed = 0;
    if (comp->size <= SMALL_COMPONENT) {
      cost += 3 * comp->operations + 100.0 * comp->edge_count;
    } else if (needs_inverse(cf, c) && !recouple_large(cf, c, step)) {
      memset(recouplings[c].gradient, 0, sizeof(double) * comp->edge_count);
      unsolved = comp->member[0];
    }
  }
  run_tasks(cf->owner, m->component_count, cost / m->component_count, recouple_task, NULL, cf);
  if (cf->control->method == METHOD_AUTO) apply_guard(cf);
  return unsolved;
}
