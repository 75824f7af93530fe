#include "call_forecast.h"

#include "call_problem.h"
#include "elimination_plan.h"
#include "forecast.h"
#include "posterior_table.h"

SEXP call_forecast(SEXP job) {
  filter_problem f = read_problem(job);
  const model *m = f.m;
  const int plug_in = int_field(job, "plug_in", 0, 1), draws = f.control.blocks * LANES;
  lanes **start = NULL;
  if (field(job, "start") != R_NilValue) {
    SEXP tables = list_field(job, "start", m->q);
    start = ALLOC(lanes *, m->q);
    for (int j = 0; j < m->q; j++) {
      const double length = (double)draws * (m->equations[j].dim + DRAW_EXTRAS);
      start[j] = (lanes *)real_vector(VECTOR_ELT(tables, j), "start", length, ANY_NUMBER);
    }
  }
  const double columns = (double)(f.data.rows - m->lags) * m->q;
  if (columns > INT_MAX) refuse("size");
  SEXP paths = PROTECT(Rf_allocMatrix(REALSXP, draws, (int)columns));
  if (!forecast_paths(&f, start, plug_in, (lanes *)REAL(paths))) {
    if (m->max_size > MAX_WHOLE) signal_error("unsolved", R_NilValue);
    model exact = *m;
    exact.inverse = INVERSE_EXACT;
    plan_eliminations(&exact);
    f.m = &exact;
    forecast_paths(&f, start, plug_in, (lanes *)REAL(paths));
  }
  UNPROTECT(1);
  return paths;
}
