/* The table of one series' posterior draws: a column for each term of theta, then DRAW_EXTRAS more.
 */
#ifndef SGDLM_POSTERIOR_TABLE_H
#define SGDLM_POSTERIOR_TABLE_H

#include "workspace.h"

enum { DRAW_PRECISION, DRAW_VALUE, DRAW_MEAN, DRAW_EXTRAS };

/* Copies the workspace's draw of series j to `row`, in a table whose columns have `blocks` lanes.
 */
LANE_INLINE void store_draw(const equation *eq, int j, const workspace *ws, const window *data,
                            lanes *row, size_t blocks) {
  lanes regressors[MAX_TERMS], error;
  for (int k = 0; k < eq->dim; k++, row += blocks) *row = ws->theta[eq->first_term + k];
  dlm_regression(eq, j, data, regressors, &error);
  dlm_subtract_fit(eq->dim, regressors, ws->theta + eq->first_term, &error);
  row[DRAW_PRECISION * blocks] = ws->precision[j];
  row[DRAW_VALUE * blocks] = data->values[j];
  row[DRAW_MEAN * blocks] = data->values[j] - error;
}

#endif
