/* What follows from one draw of a component's parameters: its weight |det(I - Gamma)|, and the
 * outcomes y that solve (I - Gamma) y = own terms + outside parents + noise.
 *
 * In: theta and the noise of each member, in a thread's workspace. Out: the log weight, or y. */
#include "workspace.h"

#include <math.h>

#include "host.h"

workspace *workspace_alloc(const model *m, int threads) {
  workspace *all = ALLOC(workspace, threads);
  for (int t = 0; t < threads; t++) {
    all[t] = (workspace){.data = {.values = ALLOC_TABLE(lanes, m->lags + 1, m->q), .q = m->q},
                         .theta = ALLOC(lanes, m->term_count),
                         .precision = ALLOC(lanes, m->q),
                         .noise = ALLOC(lanes, m->q),
                         .work = ALLOC_TABLE(lanes, m->max_dim, m->max_dim),
                         .system = system_alloc(m)};
  }
  return all;
}

LANE_INLINE void gather_coefficients(workspace *ws, const model *m, const component *comp) {
  for (int i = 0; i < comp->size; i++) {
    const lanes *theta = ws->theta + m->equations[comp->member[i]].first_term;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      ws->system.gamma[e] = theta[comp->edges[e].term];
    }
  }
}

LANE_KERNEL(weigh_by_determinant,
            (workspace * ws, const model *m, const component *comp, int must_be_stable,
             lanes *log_weight),
            (ws, m, comp, must_be_stable, log_weight)) {
  if (comp->size == 1) return;
  lanes log_determinant, stable = LANES_OF(1.0);
  gather_coefficients(ws, m, comp);
  system_log_determinant(&ws->system, comp, &log_determinant);
  if (must_be_stable) system_stability(&ws->system, comp, &stable);
  *log_weight +=
      LANES_IF((stable > 0.0) & (log_determinant < INFINITY), log_determinant, LANES_OF(-INFINITY));
}

LANE_KERNEL(solve_outcomes,
            (workspace * ws, const model *m, const component *comp, const double *states),
            (ws, m, comp, states)) {
  lanes regressors[MAX_TERMS], error, *outcome = ws->data.values, *x = ws->system.x;
  /* With the members' outcomes at zero, what each equation lacks is its right side. */
  for (int i = 0; i < comp->size; i++) outcome[comp->member[i]] = LANES_OF(0.0);
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    const equation *eq = &m->equations[j];
    dlm_regression(eq, j, &ws->data, regressors, &error);
    dlm_subtract_fit(eq->dim, regressors, ws->theta + eq->first_term, &error);
    x[i] = ws->noise[j] - error;
    ws->system.weight[i] = 1 / states[eq->at + STATE_VARIANCE];
  }
  if (comp->size > 1) {
    gather_coefficients(ws, m, comp);
    system_solve(&ws->system, comp);
  }
  for (int i = 0; i < comp->size; i++) outcome[comp->member[i]] = x[i];
}
