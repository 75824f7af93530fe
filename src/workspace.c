#include "workspace.h"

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

LANE_KERNEL(gather_coefficients, (workspace * ws, const model *m, const component *part),
            (ws, m, part)) {
  for (int i = 0; i < part->size; i++) {
    const lanes *theta = ws->theta + m->equations[part->member[i]].first_term;
    for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
      ws->system.gamma[e] = theta[part->edges[e].term];
    }
  }
}

LANE_KERNEL(solve_outcomes,
            (workspace * ws, const model *m, const component *part, const double *states),
            (ws, m, part, states)) {
  lanes regressors[MAX_TERMS], error, *outcome = ws->data.values, *x = ws->system.x;
  /* With the members' outcomes at zero, what each equation lacks is its right side. */
  for (int i = 0; i < part->size; i++) outcome[part->member[i]] = LANES_OF(0.0);
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    const equation *eq = &m->equations[j];
    dlm_regression(eq, j, &ws->data, regressors, &error);
    dlm_subtract_fit(eq->dim, regressors, ws->theta + eq->first_term, &error);
    x[i] = ws->noise[j] - error;
    ws->system.weight[i] = 1 / states[eq->at + STATE_VARIANCE];
  }
  if (part->size > 1) {
    gather_coefficients(ws, m, part);
    system_solve(&ws->system, part);
  }
  for (int i = 0; i < part->size; i++) outcome[part->member[i]] = x[i];
}
