#include "call_filter.h"

#include <math.h>
#include <string.h>

#include "call_problem.h"
#include "filter.h"
#include "particle_paths.h"
#include "posterior.h"
#include "posterior_table.h"

enum {
  OUT_MEMORY,
  OUT_FILLED,
  OUT_LOG_T,
  OUT_REPORT,
  OUT_HISTORY,
  OUT_CELLS,
  OUT_ANCESTORS,
  OUT_STEPS,
  OUT_HELD_LOG_WEIGHTS,
  OUT_HELD_ANCESTORS
};

static void check_step(const step_report *report, const panel *data) {
  if (report->status == STEP_DONE) return;
  SEXP failure = PROTECT(Rf_allocVector(INTSXP, 3));
  INTEGER(failure)[0] = (int)report->status;
  INTEGER(failure)[1] = panel_step(data) + 1;
  INTEGER(failure)[2] = report->series + 1;
  signal_error("step", failure);
}

/* NaN becomes NA, as do the rows from `done` on. */
static void mark_missing(double *x, int rows, int columns, int done) {
  for (int column = 0; column < columns; column++, x += rows) {
    for (int row = 0; row < rows; row++) x[row] = row >= done || isnan(x[row]) ? NA_REAL : x[row];
  }
}

static const path_guide *read_guide(SEXP list, int q, int draws) {
  if (list == R_NilValue) return NULL;
  path_guide *guide = ALLOC(path_guide, 1);
  *guide = (path_guide){(const lanes *)real_field(list, "offset", draws, FINITE),
                        real_field(list, "slope", q, FINITE), real_field(list, "centre", q, FINITE),
                        real_field(list, "reach", q, FINITE)};
  return guide;
}

/* Makes room in `out` for all that the filter records. */
static filter_record start_record(SEXP job, const filter_problem *f, SEXP out) {
  const model *m = f->m;
  const int steps = f->data.rows - m->lags, draws = f->control.blocks * LANES;
  const int keep = int_field(job, "keep", 0, steps);
  SEXP history = SET_VECTOR_ELT(out, OUT_HISTORY, Rf_allocVector(VECSXP, keep));
  filter_record record = {.log_t = put_matrix(out, OUT_LOG_T, steps, m->q),
                          .report = put_matrix(out, OUT_REPORT, steps, REPORT_COLUMNS),
                          .keep = keep,
                          .history = ALLOC(double *, keep)};
  for (int i = 0; i < keep; i++)
    record.history[i] = put_reals(history, i, (double)m->state_size + m->q);
  if (f->control.paths) {
    const double cells = missing_cells(m, &f->data, f->control.traced);
    if (cells > INT_MAX) refuse("size");
    record.cells = put_matrix(out, OUT_CELLS, draws, (int)cells);
    record.origins = put_ints(out, OUT_ANCESTORS, draws);
  }
  if (f->control.paths && field(job, "min_ess") != R_NilValue) {
    record.min_ess = *real_field(job, "min_ess", 1, FINITE);
    record.held_log_weights = put_reals(out, OUT_HELD_LOG_WEIGHTS, draws);
    record.held_ancestors =
        memset(put_ints(out, OUT_HELD_ANCESTORS, draws), 0, sizeof(int) * draws);
  }
  return record;
}

SEXP call_filter(SEXP job) {
  filter_problem f = read_problem(job);
  if (f.control.blocks * LANES < MIN_DRAWS) refuse("draws");
  const int steps = f.data.rows - f.m->lags, q = f.m->q;
  f.control.guide = read_guide(field(job, "guide"), q, f.control.blocks * LANES);
  const char *names[] = {"memory",           "filled",         "log_t",     "report",
                         "history",          "cells",          "ancestors", "steps",
                         "held_log_weights", "held_ancestors", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const filter_record record = start_record(job, &f, out);
  const step_report last = filter_run(&f, &record);
  check_step(&last, &f.data);
  const int done = *put_ints(out, OUT_STEPS, 1) = f.data.row - f.m->lags + 1;
  mark_missing(record.log_t, steps, q, done);
  mark_missing(record.report, steps, REPORT_COLUMNS, done);
  SET_VECTOR_ELT(out, OUT_MEMORY, write_memory(&f));
  memcpy(put_matrix(out, OUT_FILLED, f.data.rows, q), f.data.filled,
         sizeof(double) * f.data.rows * q);
  UNPROTECT(1);
  return out;
}

SEXP call_draw(SEXP job) {
  filter_problem f = read_problem(job);
  const int q = f.m->q, draws = f.control.blocks * LANES;
  if (f.control.paths || draws < MIN_DRAWS) refuse("draws");
  const int *wanted = ints_field(job, "wanted", q, 0, 1);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, q));
  lanes **tables = ZEROS(lanes *, q);
  for (int j = 0; j < q; j++) {
    const int columns = f.m->equations[j].dim + DRAW_EXTRAS;
    if (wanted[j]) tables[j] = (lanes *)put_matrix(out, j, draws, columns);
  }
  const step_report report = posterior_draw(&f, tables);
  check_step(&report, &f.data);
  UNPROTECT(1);
  return out;
}
