/* One thread's memory for drawing parameters and outcomes. */
#ifndef SGDLM_WORKSPACE_H
#define SGDLM_WORKSPACE_H

#include "dlm.h"
#include "system.h"

typedef struct {
  random_stream stream;
  window data;
  lanes *theta;     /* all terms */
  lanes *precision; /* per series */
  lanes *noise;     /* per series */
  lanes *work;      /* max_dim x max_dim */
  lane_system system;
} workspace;

/* A workspace for each of `threads`. */
workspace *workspace_alloc(const model *m, int threads);

/* Adds log |det| under ws->theta, or rejects the draw if it must be stable and is not. */
void weigh_by_determinant(workspace *ws, const model *m, const component *comp, int must_be_stable,
                          lanes *log_weight);

/* Solves a component for its outcomes, given ws->theta, ws->noise, its parents' outcomes and the
 * lags. They go to the first row of the window. `states` gives the scale of each series. */
void solve_outcomes(workspace *ws, const model *m, const component *comp, const double *states);

#endif
