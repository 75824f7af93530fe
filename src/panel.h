/* The data that a filter runs over, and the row that it has reached. */
#ifndef SGDLM_PANEL_H
#define SGDLM_PANEL_H

#include <math.h>
#include <stddef.h>

/* Rows of data, by columns. The first model->lags rows serve only as lags. */
typedef struct {
  int rows, row;
  int first_step;  /* numbers row 0 from the start of the user's data */
  const double *y; /* NaN where missing */
  double *filled;  /* y, with an estimate in each missing cell that is read */
  const double *x;
} panel;

static inline size_t panel_cell(const panel *data, int lag, int series) {
  return (size_t)series * data->rows + data->row - lag;
}

static inline int is_missing(const panel *data, int lag, int series) {
  return isnan(data->y[panel_cell(data, lag, series)]) != 0;
}

/* The current row's number from the start of the user's data. */
static inline int panel_step(const panel *data) {
  return data->first_step + data->row;
}

#endif
