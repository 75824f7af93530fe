#include "paths.h"

#include <math.h>
#include <string.h>

#include "particles.h"

double missing_cells(const filter *f) {
  double count = 0;
  for (size_t j = 0; j < (size_t)f->m->q; j++) {
    for (int row = f->m->lags; f->traced[j] && row < f->data.rows; row++) {
      count += isnan(f->data.y[j * f->data.rows + row]) != 0;
    }
  }
  return count;
}

path_log path_log_start(const filter *f, double *cells) {
  const path_log log = {cells, 0, ZEROS(size_t, f->data.rows + 1), ZEROS(int *, f->data.rows)};
  return log;
}

void path_log_step(path_log *log, const filter *f) {
  const size_t draws = (size_t)f->blocks * LANES;
  size_t cell = log->first_cell[log->steps];
  for (int j = 0; j < f->m->q; j++) {
    if (!f->traced[j] || !is_missing(f, 0, j)) continue;
    memcpy(log->cells + cell++ * draws, f->particles->values[j], sizeof(double) * draws);
  }
  if (f->particles && f->particles->resampled) {
    log->ancestors[log->steps] =
        memcpy(ALLOC(int, draws), f->particles->ancestors, sizeof(int) * draws);
  }
  log->first_cell[++log->steps] = cell;
}

void path_log_trace(const path_log *log, const filter *f, int *origin) {
  const size_t draws = (size_t)f->blocks * LANES;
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
