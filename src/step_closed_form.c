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
#include <string.h>

#include "inverse.h"
#include "step_guard.h"
#include "tasks.h"

typedef struct {
  lanes *state, *gradient;
  double *gamma, *guard;
  inverse inv;
} thread_space;

struct closed_form {
  host *owner;
  const model *m;
  const filter_control *control;
  thread_space *spaces;
  /* The arguments of recouple_all(), for its tasks. */
  const double *naive;
  recoupling *recouplings;
  double *posterior;
};

closed_form *closed_form_alloc(host *owner, const model *m, const filter_control *control) {
  closed_form *cf = ALLOC(closed_form, 1);
  *cf = (closed_form){
      .owner = owner, .m = m, .control = control, .spaces = ALLOC(thread_space, owner->threads)};
  for (int t = 0; t < owner->threads; t++) {
    /* Large components are the main thread's alone. */
    const int small = t > 0 && m->max_size > SMALL_COMPONENT;
    const int size = small ? SMALL_COMPONENT : m->max_size;
    cf->spaces[t] =
        (thread_space){.state = ALLOC(lanes, state_size(m->max_dim)),
                       .gradient = ALLOC(lanes, m->max_dim),
                       .gamma = ALLOC(double, m->max_edges),
                       .guard = ALLOC(double, guard_workspace(size, m->max_edges)),
                       .inv = inverse_alloc(size, small ? size * size : m->max_entries)};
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

static void recouple_component(const closed_form *cf, int c, thread_space *ws) {
  const component *comp = &cf->m->components[c];
  recoupling *result = &cf->recouplings[c];
  /* Paths through a large component borrow its gradient, even when nothing is observed. */
  if (!result->informed && !(cf->control->paths && comp->size > SMALL_COMPONENT)) return;
  for (int i = 0; i < comp->size; i++) {
    const double *mean = cf->naive + cf->m->equations[comp->member[i]].at + STATE_MEAN;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      ws->gamma[e] = mean[comp->edges[e].term];
    }
  }
  inverse_compute(&ws->inv, cf->owner, comp, ws->gamma);
  result->sign = ws->inv.sign;
  for (int e = 0; e < comp->edge_count; e++) {
    result->gradient[e] = result->sign ? -ws->inv.derivative[comp->edges[e].entry] : 0;
  }
  if (!result->informed) return;
  result->log_g = result->sign ? ws->inv.log_determinant : -INFINITY;
  result->sign_risk = result->sign ? sign_risk(cf->m, cf->naive, &ws->inv, ws->guard) : 1;
  result->sample = cf->control->method == METHOD_IMPORTANCE || cf->control->stable;
  tilt_members(cf, c, ws);
}

static void recouple_task(void *context, int index, int thread) {
  const closed_form *cf = context;
  const int size = cf->m->components[index].size;
  if (size > 1 && size <= SMALL_COMPONENT) recouple_component(cf, index, &cf->spaces[thread]);
}

/* The errors of components add up, so the riskiest are sampled until the rest are within bounds. */
static void apply_guard(recoupling *recouplings, int count) {
  for (;;) {
    double total = 0;
    recoupling *worst = NULL;
    for (recoupling *one = recouplings; one < recouplings + count; one++) {
      if (one->sample) continue;
      total += one->sign_risk;
      if (!worst || one->sign_risk > worst->sign_risk) worst = one;
    }
    if (!worst || total <= MAX_SIGN_RISK) return;
    worst->sample = 1;
  }
}

void recouple_all(closed_form *cf, const double *naive, recoupling *recouplings,
                  double *posterior) {
  const model *m = cf->m;
  double cost = 0;
  cf->naive = naive;
  cf->recouplings = recouplings;
  cf->posterior = memcpy(posterior, naive, sizeof(double) * m->state_size);
  for (int c = 0; c < m->component_count; c++) {
    recouplings[c].log_g = recouplings[c].sign_risk = 0;
    recouplings[c].sample = 0;
    if (m->components[c].size > SMALL_COMPONENT) {
      recouple_component(cf, c, cf->spaces);
    } else {
      cost += 3 * m->components[c].operations + 100.0 * m->components[c].edge_count;
    }
  }
  run_tasks(cf->owner, m->component_count, cost / m->component_count, recouple_task, NULL, cf);
  if (cf->control->method == METHOD_AUTO) apply_guard(recouplings, m->component_count);
}
