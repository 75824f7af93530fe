/* Each step of a path draws the parameters and solves (I - Gamma) y = own terms + noise.
 *
 * A path carries u = sqrt(lambda) (theta - m), which is N(0, M / s) and independent of lambda. It
 * evolves as u' = K G u + N(0, W / s), where W = M' - K G M G' K keeps the margin exact. K is the
 * identity, except under the scaled form with unequal discounts, where W would then be indefinite.
 *
 * In: the filter's memory, and the regressors ahead. Out: draws of y at each step. */
#include "forecast.h"

#include <math.h>
#include <string.h>

#include "posterior_table.h"
#include "tasks.h"
#include "workspace.h"

#define GROUP 8
/* No component has this number. */
#define FORECAST_STREAM (-2)

/* How a series moves into one step. */
typedef struct {
  double *law; /* a state: n, s, m, and the Cholesky factor of W / s in place of M */
  double last_df, keep_own, keep_parents;
  int stepping;         /* how many terms take a step; the factor covers only those */
  unsigned char *terms; /* which they are */
} transition;

/* What a block of paths carries from step to step. */
typedef struct {
  int index;
  lanes *values; /* its window */
  lanes *deviation, *precision;
} path_block;

typedef struct {
  const filter_problem *f;
  lanes *const *start;
  int plug_in, steps;
  transition *moves; /* steps x series */
  workspace *spaces;
  path_block *groups; /* GROUP for each thread */
  block_split split;
  lanes *paths;
} forecaster;

static void keep_factors(const equation *eq, const discounts *rates, transition *move) {
  const int both = rates->scaled && eq->own < eq->dim;
  const double slowest = fmax(rates->own, rates->parents);
  move->keep_own = both ? sqrt(slowest / rates->own) : 1;
  move->keep_parents = both ? sqrt(slowest / rates->parents) : 1;
}

/* Drops from W the terms that a drift leaves still, which are often most of them. */
static void drop_still_terms(const equation *eq, lanes *steps, transition *move) {
  int count = 0;
  for (int i = 0; i < eq->dim; i++) {
    if (!eq->drift || steps[packed(i, i)][0] != 0) move->terms[count++] = (unsigned char)i;
  }
  for (int i = 0; count < eq->dim && i < count; i++) {
    for (int k = 0; k <= i; k++)
      steps[packed(i, k)] = steps[packed(move->terms[i], move->terms[k])];
  }
  move->stepping = count;
}

/* `fresh` means that u is drawn anew, so all of M is innovation. `rates` is NULL for the first
 * prior, which does not evolve. */
static void plan_move(const equation *eq, const discounts *rates, int fresh, lanes *state,
                      lanes *scratch, transition *move) {
  const discounts none = {1, 1, 1, 0};
  const int dim = eq->dim, first = STATE_MEAN + dim;
  lanes *carried = memcpy(scratch, state, sizeof(lanes) * eq->size), *work = scratch + eq->size;
  move->last_df = state[STATE_DF][0];
  keep_factors(eq, rates ? rates : &none, move);
  if (rates) {
    dlm_carry(eq, carried, work);
    dlm_evolve(eq, rates, state, work);
    if (fresh) dlm_bound(eq, state);
  }
  for (int i = 0, k = first; i < dim; i++) {
    for (int l = 0; l <= i; l++, k++) {
      const double keep = (i < eq->own ? move->keep_own : move->keep_parents) *
                          (l < eq->own ? move->keep_own : move->keep_parents);
      carried[k] = (state[k] - (fresh ? 0 : keep) * carried[k]) / state[STATE_VARIANCE];
    }
  }
  drop_still_terms(eq, carried + first, move);
  dlm_cholesky(move->stepping, carried + first, work);
  lanes_first(move->law, state, first);
  lanes_first(move->law + first, work, packed(move->stepping, 0));
}

/* A plug-in forecast reads only the means. */
static void plan_mean(const equation *eq, int evolves, lanes *state, transition *move) {
  if (evolves) dlm_transform(eq, state + STATE_MEAN);
  lanes_first(move->law, state, STATE_MEAN + eq->dim);
}

static void plan_moves(forecaster *fc) {
  const filter_problem *f = fc->f;
  const model *m = f->m;
  double *laws = ALLOC_TABLE(double, fc->steps, m->state_size);
  lanes *state = ALLOC(lanes, 2 * state_size(m->max_dim) + m->max_dim * m->max_dim);
  unsigned char *terms = ALLOC_TABLE(unsigned char, fc->steps, m->term_count);
  fc->moves = ALLOC_TABLE(transition, fc->steps, m->q);
  for (int j = 0; j < m->q; j++) {
    const equation *eq = &m->equations[j];
    lanes_spread(state, f->memory.states + eq->at, eq->size);
    for (int step = 0; step < fc->steps; step++) {
      transition *move = &fc->moves[(size_t)step * m->q + j];
      const discounts rates = dlm_discounts(eq, f->data.first_step + m->lags + step,
                                            f->memory.gap[j] + step, state[STATE_DF][0]);
      move->law = laws + step * m->state_size + eq->at;
      move->terms = terms + step * m->term_count + eq->first_term;
      const int evolves = step > 0 || f->memory.started;
      if (fc->plug_in) {
        plan_mean(eq, evolves, state, move);
      } else {
        plan_move(eq, evolves ? &rates : NULL, step == 0 && !fc->start, state, state + eq->size,
                  move);
      }
    }
    if (fc->steps > 1) host_poll(f->owner);
  }
}

/* lambda' = lambda eta / beta, with eta ~ Beta(beta n / 2, (1 - beta) n / 2). */
LANE_INLINE void evolve_precision(const transition *move, random_stream *stream, lanes *precision) {
  const double df = move->law[STATE_DF];
  if (!(df < move->last_df)) return;
  lanes kept, lost;
  random_gamma(stream, df / 2, &kept);
  random_gamma(stream, (move->last_df - df) / 2, &lost);
  *precision *= kept / (kept + lost) * (move->last_df / df);
}

LANE_INLINE void carry_deviation(const equation *eq, const transition *move, lanes *u) {
  if (eq->evolution) dlm_transform(eq, u);
  for (int i = 0; i < eq->dim; i++) u[i] *= i < eq->own ? move->keep_own : move->keep_parents;
}

LANE_INLINE void read_start(const forecaster *fc, int j, int block, lanes *u, lanes *precision) {
  const equation *eq = &fc->f->m->equations[j];
  const lanes *draw = fc->start[j] + block;
  const size_t blocks = fc->f->control.blocks;
  lanes root = *precision = draw[(eq->dim + DRAW_PRECISION) * blocks];
  lanes_root(&root);
  for (int i = 0; i < eq->dim; i++) {
    u[i] = root * (draw[i * blocks] - fc->f->memory.states[eq->at + STATE_MEAN + i]);
  }
}

LANE_INLINE void draw_series(const forecaster *fc, workspace *ws, const path_block *path, int step,
                             int j) {
  const equation *eq = &fc->f->m->equations[j];
  const transition *move = &fc->moves[(size_t)step * fc->f->m->q + j];
  lanes z[MAX_TERMS], *u = path->deviation + eq->first_term;
  lanes *theta = ws->theta + eq->first_term, *precision = &path->precision[j];
  const double *mean = move->law + STATE_MEAN, *root = mean + eq->dim;
  const int fresh = step == 0 && !fc->start;
  if (fc->plug_in) {
    lanes_spread(theta, mean, eq->dim);
    ws->noise[j] = LANES_OF(0.0);
    return;
  }
  if (!fresh) {
    if (step == 0) read_start(fc, j, path->index, u, precision);
    carry_deviation(eq, move, u);
  }
  /* Under fixed tails a wide or narrow step says nothing of the next. */
  if (fresh || eq->tails > 0) {
    random_precision(&ws->stream, move->law[STATE_DF], precision);
    *precision *= 1 / move->law[STATE_VARIANCE];
  } else {
    evolve_precision(move, &ws->stream, precision);
  }
  lanes spread = *precision;
  lanes_inverse_root(&spread);
  for (int i = 0; i <= move->stepping; i++)
    random_normal(&ws->stream, i < move->stepping ? &z[i] : &ws->noise[j]);
  for (int i = 0, row = 0; i < eq->dim; i++) {
    lanes sum = fresh ? LANES_OF(0.0) : u[i];
    if (row < move->stepping && move->terms[row] == i) {
      for (int k = 0; k <= row; k++) sum += root[k] * z[k];
      root += ++row;
    }
    if (fc->steps > 1) u[i] = sum;
    theta[i] = mean[i] + sum * spread;
  }
  ws->noise[j] *= spread;
}

LANE_INLINE void load_lags(const filter_problem *f, int block, lanes *values) {
  const model *m = f->m;
  for (int j = 0; j < m->q; j++) {
    for (int back = 0; back < m->equations[j].reach; back++) {
      const double known = f->data.filled[(size_t)j * f->data.rows + m->lags - 1 - back];
      const lanes *recent = f->memory.recent[j];
      values[(size_t)(back + 1) * m->q + j] =
          recent ? recent[(size_t)back * f->control.blocks + block] : LANES_OF(known);
    }
  }
}

LANE_INLINE void step_component(const forecaster *fc, workspace *ws, const path_block *path,
                                int step, const component *comp) {
  const filter_problem *f = fc->f;
  ws->data.values = path->values;
  for (int i = 0; i < comp->size; i++) draw_series(fc, ws, path, step, comp->member[i]);
  solve_outcomes(ws, f->m, comp, f->memory.states);
  for (int i = 0; i < comp->size; i++) {
    const size_t j = comp->member[i];
    fc->paths[(j * fc->steps + step) * f->control.blocks + path->index] = path->values[j];
  }
}

/* A group of blocks takes each component in turn, while its plan and laws are in the cache. */
LANE_INLINE void run_group(const forecaster *fc, workspace *ws, const path_block *group,
                           int count) {
  const model *m = fc->f->m;
  for (int b = 0; b < count; b++) load_lags(fc->f, group[b].index, group[b].values);
  for (int step = 0; step < fc->steps; step++) {
    ws->data.x = fc->f->data.x + m->lags + step;
    for (int c = 0; c < m->component_count; c++) {
      for (int b = 0; b < count; b++) step_component(fc, ws, &group[b], step, &m->components[c]);
    }
    for (int b = 0; b < count; b++) {
      memmove(group[b].values + m->q, group[b].values, sizeof(lanes) * m->q * m->lags);
    }
  }
}

void forecast_task(void *context, int index, int thread);
LANE_KERNEL(forecast_task, (void *context, int index, int thread), (context, index, thread)) {
  const forecaster *fc = context;
  workspace *ws = &fc->spaces[thread];
  path_block *group = fc->groups + (size_t)thread * GROUP;
  const int end = task_end(&fc->split, index);
  ws->data.stride = fc->f->data.rows;
  random_start(&ws->stream,
               random_key(step_key(&fc->f->control, &fc->f->data, FORECAST_STREAM), index));
  for (int block = task_begin(&fc->split, index); block < end;) {
    int count = 0;
    while (count < GROUP && block < end) group[count++].index = block++;
    run_group(fc, ws, group, count);
  }
}

static void note_progress(void *context, int index) {
  const forecaster *fc = context;
  fc->f->owner->done = (index + 1.0) / fc->split.tasks;
}

int forecast_paths(const filter_problem *f, lanes *const *start, int plug_in, lanes *paths) {
  const model *m = f->m;
  const int threads = f->owner->threads;
  forecaster fc = {.f = f,
                   .start = start,
                   .plug_in = plug_in,
                   .steps = f->data.rows - m->lags,
                   .spaces = workspace_alloc(m, threads),
                   .groups = ALLOC_TABLE(path_block, threads, GROUP),
                   .paths = paths};
  for (int b = 0; b < threads * GROUP; b++) {
    fc.groups[b] = (path_block){0, ALLOC_TABLE(lanes, m->lags + 1, m->q),
                                ALLOC(lanes, m->term_count), ALLOC(lanes, m->q)};
  }
  plan_moves(&fc);
  double cost = 2.0 * (double)m->state_size + 20.0 * (double)m->term_count + 100.0 * m->q;
  for (int c = 0; c < m->component_count; c++) cost += system_solve_cost(&m->components[c]);
  fc.split = split_blocks(f->control.blocks, cost * fc.steps);
  run_tasks(f->owner, fc.split.tasks, fc.split.cost, forecast_task, note_progress, &fc);
  for (int t = 0; t < threads; t++) {
    if (fc.spaces[t].system.unsolved) return 0;
  }
  return 1;
}
