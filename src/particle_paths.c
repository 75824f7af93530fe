/* Path i holds, at each time, the draw of the particle from which the last time's particle i
 * descends. So the columns are reordered backwards, through each resampling's ancestors.
 *
 * In: each step's draws and ancestors. Out: a row of cells for each path. */
#include "particle_paths.h"

#include <math.h>
#include <string.h>

double missing_cells(const model *m, const panel *data, const int *traced) {
  double count = 0;
  for (size_t j = 0; j < (size_t)m->q; j++) {
    for (int row = m->lags; traced[j] && row < data->rows; row++) {
      count += isnan(data->y[j * data->rows + row]) != 0;
    }
  }
  return count;
}

path_log path_log_start(double *cells, int steps, int draws) {
  const path_log log = {cells, draws, 0, ZEROS(size_t, steps + 1), ZEROS(int *, steps)};
  return log;
}

void path_log_step(path_log *log, const particle_set *p) {
  const size_t draws = log->draws;
  size_t cell = log->first_cell[log->steps];
  for (int j = 0; p && j < p->m->q; j++) {
    if (!p->control->traced[j] || !is_missing(p->data, 0, j)) continue;
    memcpy(log->cells + cell++ * draws, p->values[j], sizeof(double) * draws);
  }
  if (p && p->resampled) {
    log->ancestors[log->steps] = memcpy(ALLOC(int, draws), p->ancestors, sizeof(int) * draws);
  }
  log->first_cell[++log->steps] = cell;
}

void path_log_hold(path_log *log, const particle_set *p, double *log_weights, int *ancestors) {
  memcpy(log_weights, p->log_weights, sizeof(double) * log->draws);
  for (int i = 0; i < log->draws; i++) ancestors[i] = p->ancestors[i] + 1;
  log->ancestors[log->steps - 1] = NULL;
}

void path_log_trace(const path_log *log, int *origin) {
  const size_t draws = log->draws;
  double *kept = ALLOC(double, draws);
  int moved = 0;
  for (size_t i = 0; i < draws; i++) origin[i] = (int)i;
  for (int step = log->steps - 1; step >= 0; step--) {
    for (size_t cell = log->first_cell[step]; moved && cell < log->first_cell[step + 1]; cell++) {
      double *column = log->cells + cell * draws;
      memcpy(kept, column, sizeof(double) * draws);
      for (size_t i = 0; i < draws; i++) column[i] = kept[origin[i]];
    }
    if (!log->ancestors[step]) continue;
    for (size_t i = 0; i < draws; i++) origin[i] = log->ancestors[step][origin[i]];
    moved = 1;
  }
  for (size_t i = 0; i < draws; i++) origin[i]++;
}
