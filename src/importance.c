/* Only the coefficients on the component's edges move its determinant, so only they are drawn:
 * gamma = m + L z / sqrt(ratio), where ratio = lambda s. The moments of z and of the ratio then
 * give those of the whole state.
 *
 * Under "auto", |det| is split into the signed determinant, whose moments are known exactly, and
 * twice the part of the other sign. Only that part carries Monte Carlo error, in proportion to its
 * mass, so a small risk needs few draws to be as accurate as plain sampling. */
#include "importance.h"

#include <math.h>
#include <string.h>

#include "guard.h"
#include "special.h"
#include "tasks.h"

#define MIN_BLOCKS 25

typedef enum { WEIGH_ALL, WEIGH_FLIPS, WEIGH_STABILITY } weighing;

/* A member's sums: the ratio, its log, sqrt(ratio) z, then zz' packed. */
enum { RATIO, LOG_RATIO, FIRST_MOMENT };

typedef struct {
  filter *f;
  int c;
  const component *part;
  const double *states;
  weighing mode;
  double scale; /* per pivot, so that weights are near 1 */
  block_split split;
  size_t sum_count;
  double *total;
} sampler;

static int edges_of(const component *part, int i) {
  return part->first_edge[i + 1] - part->first_edge[i];
}

static double *loading(const sampler *s, int edge_index) {
  return s->f->loadings + (size_t)edge_index * s->f->m->max_dim;
}

/* The columns of a Cholesky factor of M that pivots on the edges' terms first. */
static void set_loadings(const sampler *s, int i) {
  const component *part = s->part;
  const equation *eq = &s->f->m->equations[part->member[i]];
  const double *matrix = s->states + eq->at + STATE_MEAN + eq->dim;
  for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
    const int term = part->edges[e].term;
    double *column = loading(s, e);
    for (int k = 0; k < eq->dim; k++) column[k] = matrix[packed(k, term)];
    for (int before = part->first_edge[i]; before < e; before++) {
      const double *other = loading(s, before);
      for (int k = 0; k < eq->dim; k++) column[k] -= other[k] * other[term];
    }
    const double left = column[term];
    const double inverse = left > 1e-14 * fabs(matrix[packed(term, term)]) ? 1 / sqrt(left) : 0;
    for (int k = 0; k < eq->dim; k++) column[k] *= inverse;
  }
}

/* Keeps z in ws->theta, the ratios in ws->precision and their inverse roots in ws->noise. */
LANE_INLINE void draw_coefficients(const sampler *s, workspace *ws) {
  const component *part = s->part;
  const equation *equations = s->f->m->equations;
  for (int i = 0; i < part->size; i++) {
    const double df = s->states[equations[part->member[i]].at + STATE_DF];
    random_precision(&ws->stream, df, &ws->precision[i]);
  }
  for (int i = 0; i < part->size; i++) {
    ws->noise[i] = ws->precision[i];
    lanes_inverse_root(&ws->noise[i]);
  }
  for (int i = 0; i < part->size; i++) {
    const double *mean = s->states + equations[part->member[i]].at + STATE_MEAN;
    for (int e = part->first_edge[i]; e < part->first_edge[i + 1]; e++) {
      const int term = part->edges[e].term;
      lanes sum = LANES_OF(0.0);
      random_normal(&ws->stream, &ws->theta[e]);
      for (int k = part->first_edge[i]; k <= e; k++) sum += loading(s, k)[term] * ws->theta[k];
      ws->system.gamma[e] = mean[term] + sum * ws->noise[i];
    }
  }
}

LANE_INLINE void add_moments(const sampler *s, const workspace *ws, const lanes *weight,
                             lanes *sums) {
  for (int i = 0; i < s->part->size; i++) {
    const int count = edges_of(s->part, i);
    const lanes *z = ws->theta + s->part->first_edge[i];
    const lanes weighted_root = *weight * ws->precision[i] * ws->noise[i];
    lanes log_ratio = ws->precision[i];
    lanes_log(&log_ratio);
    sums[RATIO] += *weight * ws->precision[i];
    sums[LOG_RATIO] += *weight * log_ratio;
    lanes *second = sums + FIRST_MOMENT + count;
    for (int a = 0; a < count; a++) {
      const lanes weighted = *weight * z[a];
      sums[FIRST_MOMENT + a] += weighted_root * z[a];
      for (int b = 0; b <= a; b++) *second++ += weighted * z[b];
    }
    sums = second;
  }
}

void importance_task(void *context, int index, int thread);
LANE_KERNEL(importance_task, (void *context, int index, int thread), (context, index, thread)) {
  const sampler *s = context;
  workspace *ws = &s->f->sampling[thread];
  lanes *sums = s->f->sums[thread];
  lanes_clear(sums, s->sum_count);
  random_start(&ws->stream,
               random_key(step_key(s->f, s->c), 2 * index + (s->states != s->f->naive)));
  for (int block = task_begin(&s->split, index); block < task_end(&s->split, index); block++) {
    lanes determinant = LANES_OF(1.0), stable = determinant;
    draw_coefficients(s, ws);
    if (s->mode != WEIGH_STABILITY)
      system_determinant(&ws->system, s->part, s->scale, &determinant);
    if (s->f->stable) system_stability(&ws->system, s->part, &stable);
    lanes weight = LANES_ABS(determinant) * stable;
    sums[SUM_WEIGHT] += weight;
    sums[SUM_SQUARE] += weight * weight;
    if (s->mode == WEIGH_FLIPS) weight -= determinant * (double)s->f->parts[s->c].sign;
    if (s->mode == WEIGH_STABILITY || !LANES_ANY(weight > 0.0)) continue;
    sums[SUM_EXTRA] += weight;
    add_moments(s, ws, &weight, sums + SUM_HEAD);
  }
  double *partial = task_partial(s->f, index % TASK_SLOTS);
  for (size_t k = 0; k < s->sum_count; k++) partial[k] = LANES_SUM(sums[k]);
}

static void merge_task(void *context, int index) {
  const sampler *s = context;
  const double *partial = task_partial(s->f, index % TASK_SLOTS);
  for (size_t k = 0; k < s->sum_count; k++) s->total[k] += partial[k];
}

static sampler run_sampler(filter *f, int c, const double *states, weighing mode,
                           double log_scale) {
  filter_need_sampling(f);
  const component *part = &f->m->parts[c];
  const double squarings = f->stable ? 20 * pow(part->size, 3) : 0;
  const double cost = part->operations + squarings + 100.0 * part->size + 30.0 * part->edge_count;
  const double share = mode == WEIGH_FLIPS ? f->parts[c].sign_risk / FULL_SIGN_RISK : 1;
  const int blocks = (int)fmin(f->blocks, fmax(ceil(share * f->blocks), MIN_BLOCKS));
  sampler s = {.f = f,
               .c = c,
               .part = part,
               .states = states,
               .mode = mode,
               .scale = exp(-log_scale / part->size),
               .split = split_blocks(blocks, cost),
               .sum_count = SUM_HEAD,
               .total = task_partial(f, TASK_SLOTS)};
  for (int i = 0; i < part->size; i++) {
    set_loadings(&s, i);
    s.sum_count += state_size(edges_of(part, i));
  }
  memset(s.total, 0, sizeof(double) * s.sum_count);
  run_tasks(f->owner, s.split.tasks, s.split.cost, importance_task, merge_task, &s);
  return s;
}

/* Adds the exact moments under the signed determinant, whose weights total `mass`. */
static void add_signed_moments(const sampler *s, int i, double mass, double *sums) {
  const int first = s->part->first_edge[i], count = edges_of(s->part, i);
  const double *b = s->f->parts[s->c].gradient + first;
  sums[RATIO] += mass;
  sums[LOG_RATIO] -=
      mass * gamma_log_gap(s->states[s->f->m->equations[s->part->member[i]].at + STATE_DF]);
  for (int a = 0; a < count; a++) {
    for (int e = a; e < count; e++) {
      sums[FIRST_MOMENT + a] += mass * b[e] * loading(s, first + a)[s->part->edges[first + e].term];
    }
    sums[FIRST_MOMENT + count + packed(a, a)] += mass;
  }
}

/* Matches a normal-gamma law to a member's moments. Returns 0 if they fit none. */
static int decouple(const sampler *s, int i, double mass, double *sums) {
  const equation *eq = &s->f->m->equations[s->part->member[i]];
  const int first = s->part->first_edge[i], count = edges_of(s->part, i), dim = eq->dim;
  double *state =
      memcpy(s->f->memory.states + eq->at, s->states + eq->at, sizeof(double) * eq->size);
  double *matrix = state + STATE_MEAN + dim, *shift = sums + FIRST_MOMENT, *spread = shift + count;
  const double ratio = sums[RATIO] / mass, gap = log(ratio) - sums[LOG_RATIO] / mass;
  for (int a = 0; a < count; a++) {
    shift[a] /= sums[RATIO];
    for (int b = 0; b <= a; b++) {
      spread[packed(a, b)] = spread[packed(a, b)] / mass - ratio * shift[a] * shift[b];
    }
  }
  for (int a = 0; a < count; a++) {
    const double *column = loading(s, first + a);
    for (int k = 0; k < dim; k++) {
      double mixed = -column[k];
      for (int b = 0; b < count; b++) mixed += spread[packed(a, b)] * loading(s, first + b)[k];
      for (int l = 0; l <= k; l++) matrix[packed(k, l)] += mixed * column[l];
      state[STATE_MEAN + k] += column[k] * shift[a];
    }
  }
  for (int k = 0; k < dim * (dim + 1) / 2; k++) matrix[k] /= ratio;
  state[STATE_VARIANCE] /= ratio;
  state[STATE_DF] = df_from_log_gap(gap);
  const scalar_workspace *ws = s->f->scalar;
  lanes_spread(ws->state, spread, count * (count + 1) / 2);
  dlm_cholesky(count, ws->state, ws->work);
  for (int a = 0; a < count; a++) {
    if (!(ws->work[packed(a, a)][0] > 0)) return 0;
  }
  return gap > 0;
}

static int sample_with(filter *f, int c, weighing mode, double log_mean, double *ess) {
  /* A mean near zero says nothing of the size of the determinants. */
  const double log_scale = fmax(log_mean, -0.5 * f->m->parts[c].size);
  const sampler s = run_sampler(f, c, f->naive, mode, log_scale);
  const double draws = (double)s.split.blocks * LANES;
  const double signed_mass = mode == WEIGH_FLIPS ? draws * exp(log_mean - log_scale) : 0;
  const double mass = s.total[SUM_EXTRA] + signed_mass;
  f->parts[c].log_g = log(mass / draws) + log_scale;
  *ess = s.total[SUM_WEIGHT] / s.total[SUM_SQUARE] * s.total[SUM_WEIGHT] / draws;
  double *sums = s.total + SUM_HEAD;
  for (int i = 0; i < s.part->size; i++) {
    if (mode == WEIGH_FLIPS) add_signed_moments(&s, i, signed_mass, sums);
    if (!decouple(&s, i, mass, sums)) return 0;
    sums += state_size(edges_of(s.part, i));
  }
  return 1;
}

double sample_component(filter *f, int c) {
  const double log_mean = f->parts[c].log_g;
  const int split = f->method == METHOD_AUTO && !f->stable && f->parts[c].sign != 0;
  double ess = 0;
  if (split && sample_with(f, c, WEIGH_FLIPS, log_mean, &ess)) return ess;
  return sample_with(f, c, WEIGH_ALL, log_mean, &ess) ? ess : 0;
}

double stable_share(filter *f, int c) {
  const sampler s = run_sampler(f, c, f->prior, WEIGH_STABILITY, 0);
  return s.total[SUM_WEIGHT] / ((double)f->blocks * LANES);
}
