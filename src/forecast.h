/* Joint forecast paths: parameters drawn once per path, evolved step by step, and the system solved
 * at each step. */
#ifndef SGDLM_FORECAST_H
#define SGDLM_FORECAST_H

#include "problem.h"

/* Forecasts the rows of f->data after its lags, from f->memory.
 *
 * `start`, unless NULL, holds each series' posterior draws as posterior_table.h lays them out;
 * otherwise parameters come from the decoupled posterior. With `plug_in` nothing is drawn:
 * parameters are at their means and there is no noise. `paths` gets an array of draws x steps x
 * series. Returns 0 if iteration failed in a vast component. */
int forecast_paths(const filter_problem *f, lanes *const *start, int plug_in, lanes *paths);

#endif
