#include "call_model.h"

#include "components.h"
#include "elimination_plan.h"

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

static int moving_terms(const double *evolution, int own) {
  int moving = 0;
  for (int k = 0; k < own; k++) {
    for (int i = 0; i < own; i++) {
      const int last = i > k ? i : k;
      if (evolution[k * own + i] != (i == k) && last >= moving) moving = last + 1;
    }
  }
  return moving;
}

void read_dynamics(SEXP evolution, SEXP drift, double tails, equation *eq) {
  if (evolution != R_NilValue) {
    eq->evolution = real_vector(evolution, "evolution", (double)eq->own * eq->own, FINITE);
    eq->moving = moving_terms(eq->evolution, eq->own);
  }
  if (drift != R_NilValue) {
    eq->drift = real_vector(drift, "drift", (double)eq->dim * eq->dim, FINITE);
    eq->drifting = eq->dim;
  }
  if (tails < 0) refuse("tails");
  eq->tails = tails;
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
  SEXP drift = field(list, "drift") == R_NilValue ? R_NilValue : list_field(list, "drift", q);
  const double *tails =
      field(list, "tails") == R_NilValue ? NULL : real_field(list, "tails", q, FINITE);
  for (int j = 0; j < q; j++) {
    if (own[j] > dim[j]) refuse("own");
    m->equations[j] = (equation){.own = own[j],
                                 .dim = dim[j],
                                 .size = state_size(dim[j]),
                                 .at = m->state_size,
                                 .first_term = m->term_count,
                                 .persistence = persistence[j],
                                 .min_variance = min_variance[j],
                                 .usual = read_discounts(usual, q, j),
                                 .shock = read_discounts(shock, q, j),
                                 .shock_step = shock_step[j]};
    read_dynamics(VECTOR_ELT(evolution, j), drift == R_NilValue ? drift : VECTOR_ELT(drift, j),
                  tails ? tails[j] : 0, &m->equations[j]);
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

void read_model(SEXP list, int x_columns, inverse_rule inverse, model *m) {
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
  if (inverse == INVERSE_EXACT && m->max_size > MAX_WHOLE) {
    signal_error("component", Rf_ScalarInteger(m->max_size));
  }
  m->inverse = inverse;
  plan_eliminations(m);
}
