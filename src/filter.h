/* The forward filter. One filter serves plain fits, counterfactuals and posterior draws. */
#ifndef SGDLM_FILTER_H
#define SGDLM_FILTER_H

#include "host.h"
#include "inverse.h"
#include "workspace.h"

typedef enum { METHOD_AUTO, METHOD_ANALYTIC, METHOD_IMPORTANCE } recoupling_method;
typedef enum { STEP_DONE, STEP_SINGULAR, STEP_NO_WEIGHT, STEP_NOT_FINITE } step_status;

/* Rows of data, by columns. The first model->lags rows serve only as lags. */
typedef struct {
  int rows, first_step; /* first_step numbers row 0 from the start of the user's data */
  const double *y;      /* NaN where missing */
  double *filled;       /* y, with an estimate in each missing cell that is read */
  const double *x;
} panel;

/* All that passes from one time to the next. */
typedef struct {
  int started;    /* if not, `states` is the first prior and does not evolve */
  double *states; /* the decoupled posterior */
  int *gap;       /* per series: times since it was last observed */
  /* Per series, or NULL if known: equally weighted draws of its last `reach` values, lag by lag. */
  lanes **recent;
  /* Per series, or NULL if the paths agree: each path's own state, block by block. */
  lanes **path_states;
} filter_memory;

typedef struct {
  double log_predictive, ess, joint_ess, sign_risk, tail_index;
  int sampled; /* whether a determinant was sampled */
  step_status status;
  int series; /* where it failed */
} step_report;

/* A component's recoupling at one time. */
typedef struct {
  int informed; /* whether it or a descendant is observed; if not it learns nothing */
  int sign;
  double log_g, sign_risk;
  int sample;       /* whether the closed form will not do */
  double *gradient; /* per edge: b, the derivative of log |det| */
} recoupling;

typedef struct {
  lanes *state, *work, *gradient;
  double *gamma, *guard;
  inverse inv;
} scalar_workspace;

typedef struct particle_set particle_set;

typedef struct {
  const model *m;
  host *owner;
  recoupling_method method;
  int stable;        /* whether to reject draws whose spectral radius reaches 1 */
  int paths;         /* whether each draw of the missing values keeps its own states */
  const int *traced; /* with paths, per series: whether its missing values are wanted */
  int blocks;        /* draws / LANES */
  uint64_t key;
  panel data;
  filter_memory memory;

  /* The current time. */
  int row;
  window centre; /* the data, with estimates for what is missing */
  double *prior, *naive;
  double *log_t; /* per series, given its parents */
  recoupling *parts;
  step_report report;

  scalar_workspace *scalar; /* per thread */
  workspace *sampling;      /* per thread; this and the rest are made on first use */
  lanes **sums;             /* per thread: SUM_HEAD + state_size */
  double *partials;         /* per task slot, the same; then the total */
  double *loadings;
  particle_set *particles;
} filter;

enum { SUM_WEIGHT, SUM_SQUARE, SUM_EXTRA, SUM_HEAD };

/* Allocates workspace, once the fields up to `memory` are set. */
void filter_start(filter *f);
void filter_need_sampling(filter *f);

/* Evolves to a row and applies the closed form, with the centre of the proposal for any missing
 * values. Returns whether particles are needed. */
int filter_open_step(filter *f, int row);

/* Evolves to a row and takes it in. The result is in f->memory, f->log_t and f->report. */
void filter_step(filter *f, int row);

/* Evolves to a row and draws from its posterior. out[j], unless NULL, gets dim + DRAW_EXTRAS
 * columns of equally weighted draws: theta, then these. */
void filter_draw(filter *f, int row, lanes *const *out);
enum { DRAW_PRECISION, DRAW_VALUE, DRAW_MEAN, DRAW_EXTRAS };

/* Records the step's first failure. */
static inline void filter_fail(filter *f, step_status status, int series) {
  if (f->report.status != STEP_DONE) return;
  f->report.status = status;
  f->report.series = series;
}

static inline double panel_at(const filter *f, const double *cells, int lag, int series) {
  return cells[(size_t)series * f->data.rows + f->row - lag];
}

static inline int is_missing(const filter *f, int lag, int series) {
  const double value = panel_at(f, f->data.y, lag, series);
  return value != value;
}

static inline uint64_t step_key(const filter *f, int part) {
  return random_key(random_key(f->key, f->data.first_step + f->row), part);
}

static inline double *task_partial(const filter *f, int slot) {
  return f->partials + slot * (SUM_HEAD + f->m->state_size);
}

#endif
