#include "call_problem.h"

#include <string.h>

#include "call_model.h"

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

static filter_memory read_memory(SEXP list, const filter_problem *f) {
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
    memory.recent[j] = read_draws(VECTOR_ELT(recent, j), "recent", f->control.blocks, eq->reach);
    if (!f->control.paths) continue;
    lanes *own = read_draws(VECTOR_ELT(paths, j), "path_states", f->control.blocks, eq->size);
    for (size_t b = 0; own && b < (size_t)f->control.blocks; b++) {
      const double df = own[b * eq->size + STATE_DF][0];
      if (!(df > 0) || df != own[STATE_DF][0]) refuse("path_states");
    }
    memory.path_states[j] = own;
  }
  return memory;
}

static filter_control read_control(SEXP control, int q) {
  const int *seed = ints_field(control, "seed", 2, -INT_MAX, INT_MAX);
  const int paths = field(control, "traced") != R_NilValue;
  const filter_control read = {
      .method = (recoupling_method)int_field(control, "method", METHOD_AUTO, METHOD_IMPORTANCE),
      .stable = int_field(control, "stable", 0, 1),
      .paths = paths,
      .traced = paths ? ints_field(control, "traced", q, 0, 1) : NULL,
      .blocks = (int_field(control, "draws", 1, MAX_DRAWS) + LANES - 1) / LANES,
      .key = random_key((uint32_t)seed[0], (uint32_t)seed[1])};
  return read;
}

/* A determinant for each draw needs an elimination. */
static inverse_rule read_inverse(SEXP control) {
  if (int_field(control, "method", METHOD_AUTO, METHOD_IMPORTANCE) == METHOD_IMPORTANCE ||
      int_field(control, "stable", 0, 1)) {
    return INVERSE_EXACT;
  }
  return (inverse_rule)int_field(control, "inverse", INVERSE_AUTO, INVERSE_PROBING);
}

filter_problem read_problem(SEXP job) {
  host *owner = ALLOC(host, 1);
  model *m = ALLOC(model, 1);
  SEXP control = field(job, "control"), data = field(job, "data");
  SEXP y = matrix_field(data, "y", -1);
  const int rows = Rf_nrows(y);
  SEXP x = matrix_field(data, "x", rows);
  *owner = read_host(control);
  read_model(field(job, "model"), Rf_ncols(x), read_inverse(control), m);
  if (rows <= m->lags || rows > MAX_STEP / 2) refuse("y");
  const double cells = (double)rows * m->q;
  filter_problem f = {.owner = owner,
                      .m = m,
                      .control = read_control(control, m->q),
                      .data = {.rows = rows,
                               .row = m->lags,
                               .first_step = int_field(data, "first_step", 0, MAX_STEP / 2),
                               .y = real_field(data, "y", cells, ANY_NUMBER),
                               .filled = copy_of(real_field(data, "filled", cells, ANY_NUMBER),
                                                 (size_t)rows * m->q, sizeof(double)),
                               .x = real_field(data, "x", (double)XLENGTH(x), FINITE)}};
  f.memory = read_memory(field(job, "memory"), &f);
  return f;
}

static void put_copy(SEXP list, int index, const void *from, size_t count) {
  if (from) memcpy(put_reals(list, index, (double)count), from, sizeof(double) * count);
}

SEXP write_memory(const filter_problem *f) {
  const model *m = f->m;
  const size_t draws = (size_t)f->control.blocks * LANES;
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
