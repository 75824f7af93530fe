/* Entry points of the filter. Each takes a job: a list of model, data, memory and control. */
#include <math.h>
#include <string.h>

#include "call.h"
#include "forecast.h"
#include "paths.h"

enum { OUT_MEMORY, OUT_FILLED, OUT_LOG_T, OUT_REPORT, OUT_HISTORY, OUT_CELLS, OUT_ANCESTORS };
#define REPORT_COLUMNS 6

static void put_copy(SEXP list, int index, const void *from, size_t count) {
  if (from) memcpy(put_reals(list, index, (double)count), from, sizeof(double) * count);
}

static SEXP write_memory(const filter *f) {
  const model *m = f->m;
  const size_t draws = (size_t)f->blocks * LANES;
  const char *names[] = {"started", "states", "gap", "recent", "path_states", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(out, 0, Rf_ScalarLogical(f->memory.started));
  put_copy(out, 1, f->memory.states, m->state_size);
  memcpy(put_ints(out, 2, m->q), f->memory.gap, sizeof(int) * m->q);
  SEXP recent = SET_VECTOR_ELT(out, 3, Rf_allocVector(VECSXP, m->q));
  SEXP paths = SET_VECTOR_ELT(out, 4, Rf_allocVector(VECSXP, m->q));
  for (int j = 0; j < m->q; j++) {
    put_copy(recent, j, f->memory.recent[j], draws * m->equations[j].reach);
    put_copy(paths, j, f->memory.path_states[j], draws * m->equations[j].size);
  }
  UNPROTECT(1);
  return out;
}

/* The states, then the gaps. */
static void write_history(const filter *f, SEXP history, int index) {
  const size_t size = f->m->state_size;
  double *entry = put_reals(history, index, (double)size + f->m->q);
  memcpy(entry, f->memory.states, sizeof(double) * size);
  for (int j = 0; j < f->m->q; j++) entry[size + j] = f->memory.gap[j];
}

static void check_step(const filter *f) {
  if (f->report.status == STEP_DONE) return;
  SEXP failure = PROTECT(Rf_allocVector(INTSXP, 3));
  INTEGER(failure)[0] = (int)f->report.status;
  INTEGER(failure)[1] = f->data.first_step + f->row + 1;
  INTEGER(failure)[2] = f->report.series + 1;
  signal_error("step", failure);
}

static double or_missing(double x) {
  return isnan(x) ? NA_REAL : x;
}

static void write_step(const filter *f, size_t step, size_t steps, double *report, double *log_t) {
  const step_report *r = &f->report;
  const double row[REPORT_COLUMNS] = {r->log_predictive, r->ess,        r->joint_ess,
                                      r->sign_risk,      r->tail_index, r->sampled};
  for (size_t k = 0; k < REPORT_COLUMNS; k++) report[k * steps + step] = or_missing(row[k]);
  for (size_t j = 0; j < (size_t)f->m->q; j++) log_t[j * steps + step] = or_missing(f->log_t[j]);
}

/* Filters the rows after the lags, and keeps the states of the last `keep` of them. */
SEXP call_filter(SEXP job) {
  host owner;
  model m;
  filter f;
  read_filter(job, &owner, &m, &f);
  if (f.blocks * LANES < MIN_DRAWS) refuse("draws");
  const int steps = f.data.rows - m.lags, draws = f.blocks * LANES;
  const int keep = int_field(job, "keep", 0, steps);
  const char *names[] = {"memory",  "filled", "log_t",     "report",
                         "history", "cells",  "ancestors", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP history = SET_VECTOR_ELT(out, OUT_HISTORY, Rf_allocVector(VECSXP, keep));
  double *log_t = put_matrix(out, OUT_LOG_T, steps, m.q);
  double *report = put_matrix(out, OUT_REPORT, steps, REPORT_COLUMNS);
  path_log paths = {0};
  if (f.paths) {
    const double cells = missing_cells(&f);
    if (cells > INT_MAX) refuse("size");
    paths = path_log_start(&f, put_matrix(out, OUT_CELLS, draws, (int)cells));
  }
  filter_start(&f);
  for (int step = 0; step < steps; step++) {
    owner.done = (double)step / steps;
    host_poll(&owner);
    filter_step(&f, m.lags + step);
    check_step(&f);
    write_step(&f, step, steps, report, log_t);
    if (step >= steps - keep) write_history(&f, history, step - steps + keep);
    if (f.paths) path_log_step(&paths, &f);
  }
  if (f.paths) path_log_trace(&paths, &f, put_ints(out, OUT_ANCESTORS, draws));
  SET_VECTOR_ELT(out, OUT_MEMORY, write_memory(&f));
  memcpy(put_matrix(out, OUT_FILLED, f.data.rows, m.q), f.data.filled,
         sizeof(double) * f.data.rows * m.q);
  UNPROTECT(1);
  return out;
}

/* Posterior draws at the first row after the lags: a matrix for each `wanted` series. */
SEXP call_draw(SEXP job) {
  host owner;
  model m;
  filter f;
  read_filter(job, &owner, &m, &f);
  if (f.paths || f.blocks * LANES < MIN_DRAWS) refuse("draws");
  const int *wanted = ints_field(job, "wanted", m.q, 0, 1);
  SEXP draws = PROTECT(Rf_allocVector(VECSXP, m.q));
  lanes **tables = ZEROS(lanes *, m.q);
  for (int j = 0; j < m.q; j++) {
    const int columns = m.equations[j].dim + DRAW_EXTRAS;
    if (wanted[j]) tables[j] = (lanes *)put_matrix(draws, j, f.blocks * LANES, columns);
  }
  filter_start(&f);
  filter_draw(&f, m.lags, tables);
  check_step(&f);
  UNPROTECT(1);
  return draws;
}

/* Forecast paths for the rows after the lags, as a matrix of draws by (step, series). */
SEXP call_forecast(SEXP job) {
  host owner;
  model m;
  filter f;
  read_filter(job, &owner, &m, &f);
  const int plug_in = int_field(job, "plug_in", 0, 1), draws = f.blocks * LANES;
  lanes **start = NULL;
  if (field(job, "start") != R_NilValue) {
    SEXP tables = list_field(job, "start", m.q);
    start = ALLOC(lanes *, m.q);
    for (int j = 0; j < m.q; j++) {
      const double length = (double)draws * (m.equations[j].dim + DRAW_EXTRAS);
      start[j] = (lanes *)real_vector(VECTOR_ELT(tables, j), "start", length, ANY_NUMBER);
    }
  }
  const double columns = (double)(f.data.rows - m.lags) * m.q;
  if (columns > INT_MAX) refuse("size");
  SEXP paths = PROTECT(Rf_allocMatrix(REALSXP, draws, (int)columns));
  forecast_paths(&f, start, plug_in, (lanes *)REAL(paths));
  UNPROTECT(1);
  return paths;
}
