/* Reads a model, and a filter's data and memory, from R's lists. */
#include <math.h>
#include <string.h>

#include "call.h"

/* Leaves room to add a forecast horizon to a step. */
#define MAX_STEP (INT_MAX / 2)

/* The table's columns are the three discounts, then 1 for the scaled form. */
discounts read_discounts(const double *table, int rows, int row) {
  const double *at = table + row;
  const size_t step = rows;
  for (size_t k = 0; k < 3; k++) {
    if (!(at[k * step] > 0 && at[k * step] <= 1)) refuse("discount");
  }
  const discounts rates = {at[0], at[step], at[2 * step], at[3 * step] != 0};
  return rates;
}

const double *read_evolution(SEXP matrix, int own) {
  return matrix == R_NilValue ? NULL : real_vector(matrix, "evolution", (double)own * own, FINITE);
}

void check_states(const equation *equations, int count, const double *states) {
  for (const equation *eq = equations; eq < equations + count; eq++) {
    const double *state = states + eq->at;
    if (!(state[STATE_DF] > 0 && state[STATE_VARIANCE] > 0)) refuse("states");
    for (int i = 0; i < eq->dim; i++) {
      if (state[STATE_MEAN + eq->dim + packed(i, i)] < 0) refuse("states");
    }
  }
}

static void read_equations(SEXP list, model *m) {
  const int q = m->q;
  const int *dim = ints_field(list, "dim", q, 0, MAX_TERMS);
  const int *own = ints_field(list, "own", q, 0, MAX_TERMS);
  const int *shock_step = ints_field(list, "shock_step", q, -1, MAX_STEP);
  const double *persistence = real_field(list, "persistence", q, FINITE);
  const double *min_variance = real_field(list, "min_variance", q, FINITE);
  const double *usual = real_field(list, "discount", 4.0 * q, FINITE);
  const double *shock = real_field(list, "shock", 4.0 * q, FINITE);
  SEXP evolution = list_field(list, "evolution", q);
  for (int j = 0; j < q; j++) {
    if (own[j] > dim[j]) refuse("own");
    m->equations[j] = (equation){.own = own[j],
                                 .dim = dim[j],
                                 .size = state_size(dim[j]),
                                 .at = m->state_size,
                                 .first_term = m->term_count,
                                 .evolution = read_evolution(VECTOR_ELT(evolution, j), own[j]),
                                 .persistence = persistence[j],
                                 .min_variance = min_variance[j],
                                 .usual = read_discounts(usual, q, j),
                                 .shock = read_discounts(shock, q, j),
                                 .shock_step = shock_step[j]};
    m->state_size += state_size(dim[j]);
    m->term_count += dim[j];
    if (dim[j] > m->max_dim) m->max_dim = dim[j];
  }
}

static void read_at_lag(model *m, int series, int lag) {
  if (lag > m->lags) refuse("lags");
  if (lag > m->equations[series].reach) m->equations[series].reach = lag;
}

static void check_term(model *m, int j, int k, int x_columns) {
  const equation *eq = &m->equations[j];
  const int source = eq->source[k], lag = eq->lag[k], is_parent = k >= eq->own;
  if (source >= (lag < 0 ? x_columns : m->q) || is_parent != (lag == 0)) refuse("source");
  if (lag < 0) return;
  read_at_lag(m, source, is_parent ? eq->persistence != 0 : lag);
  if (is_parent && source == j) refuse("source");
  for (int before = eq->own; before < k; before++) {
    if (eq->source[before] == source) refuse("source");
  }
}

void read_model(SEXP list, int x_columns, model *m) {
  const R_xlen_t q = Rf_xlength(field(list, "dim"));
  if (q < 1 || q > MAX_SERIES) refuse("dim");
  *m = (model){
      .q = (int)q, .lags = int_field(list, "lags", 0, MAX_LAG), .equations = ALLOC(equation, q)};
  read_equations(list, m);
  const double terms = (double)m->term_count;
  const int *source = ints_field(list, "source", terms, 0, INT_MAX);
  const int *lag = ints_field(list, "lag", terms, -1, MAX_LAG);
  const double *ceiling = real_field(list, "ceiling", terms, POSITIVE);
  for (int j = 0; j < m->q; j++) {
    equation *eq = &m->equations[j];
    eq->source = source + eq->first_term;
    eq->lag = lag + eq->first_term;
    eq->ceiling = ceiling + eq->first_term;
    read_at_lag(m, j, eq->persistence != 0);
    for (int k = 0; k < eq->dim; k++) check_term(m, j, k, x_columns);
  }
  find_components(m);
  if (m->max_size > MAX_COMPONENT) signal_error("component", Rf_ScalarInteger(m->max_size));
  plan_eliminations(m);
}

static void *copy_of(const void *from, size_t count, size_t size) {
  void *to = host_alloc(count, 1, size);
  return count > 0 ? memcpy(to, from, count * size) : to;
}

static lanes *read_draws(SEXP x, const char *name, int blocks, int columns) {
  if (x == R_NilValue) return NULL;
  if (columns == 0) refuse(name);
  const double *values = real_vector(x, name, (double)blocks * LANES * columns, FINITE);
  return copy_of(values, (size_t)blocks * columns, sizeof(lanes));
}

static filter_memory read_memory(SEXP list, const filter *f) {
  const model *m = f->m;
  const double *states = real_field(list, "states", (double)m->state_size, FINITE);
  SEXP recent = list_field(list, "recent", m->q), paths = list_field(list, "path_states", m->q);
  const filter_memory memory = {
      .started = int_field(list, "started", 0, 1),
      .states = copy_of(states, m->state_size, sizeof(double)),
      .gap = copy_of(ints_field(list, "gap", m->q, 0, MAX_STEP), m->q, sizeof(int)),
      .recent = ALLOC(lanes *, m->q),
      .path_states = ZEROS(lanes *, m->q)};
  check_states(m->equations, m->q, states);
  for (int j = 0; j < m->q; j++) {
    const equation *eq = &m->equations[j];
    memory.recent[j] = read_draws(VECTOR_ELT(recent, j), "recent", f->blocks, eq->reach);
    if (!f->paths) continue;
    lanes *own = read_draws(VECTOR_ELT(paths, j), "path_states", f->blocks, eq->size);
    for (size_t b = 0; own && b < (size_t)f->blocks; b++) {
      const double df = own[b * eq->size + STATE_DF][0];
      if (!(df > 0) || df != own[STATE_DF][0]) refuse("path_states");
    }
    memory.path_states[j] = own;
  }
  return memory;
}

void read_filter(SEXP job, host *owner, model *m, filter *f) {
  SEXP control = field(job, "control"), data = field(job, "data");
  SEXP y = matrix_field(data, "y", -1);
  const int rows = Rf_nrows(y);
  SEXP x = matrix_field(data, "x", rows);
  *owner = read_host(control);
  read_model(field(job, "model"), Rf_ncols(x), m);
  if (rows <= m->lags || rows > MAX_STEP / 2) refuse("y");
  const double cells = (double)rows * m->q;
  const int *seed = ints_field(control, "seed", 2, -INT_MAX, INT_MAX);
  const int paths = field(control, "traced") != R_NilValue;
  *f = (filter){.m = m,
                .owner = owner,
                .method =
                    (recoupling_method)int_field(control, "method", METHOD_AUTO, METHOD_IMPORTANCE),
                .stable = int_field(control, "stable", 0, 1),
                .paths = paths,
                .traced = paths ? ints_field(control, "traced", m->q, 0, 1) : NULL,
                .blocks = (int_field(control, "draws", 1, MAX_DRAWS) + LANES - 1) / LANES,
                .key = random_key((uint32_t)seed[0], (uint32_t)seed[1]),
                .data = {.rows = rows,
                         .first_step = int_field(data, "first_step", 0, MAX_STEP / 2),
                         .y = real_field(data, "y", cells, ANY_NUMBER),
                         .filled = copy_of(real_field(data, "filled", cells, ANY_NUMBER),
                                           (size_t)rows * m->q, sizeof(double)),
                         .x = real_field(data, "x", (double)XLENGTH(x), FINITE)},
                .row = m->lags};
  f->memory = read_memory(field(job, "memory"), f);
}
