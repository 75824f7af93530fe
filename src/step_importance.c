/* Weights naive draws by |det(I - Gamma)|, whose mean is g, and matches a normal-gamma law to each
 * member's E[lambda], E[log lambda], E[lambda theta] and E[lambda theta theta'].
 *
 * Only the coefficients on the component's edges move its determinant, so only they are drawn:
 * gamma = m + L z / sqrt(ratio), where ratio = lambda s. The moments of z and of the ratio then
 * give those of the whole state.
 *
 * Under "auto", |det| is split into the signed determinant, whose moments are known exactly, and
 * twice the part of the other sign. Only that part carries Monte Carlo error, in proportion to its
 * mass, so a small risk needs few draws to be as accurate as plain sampling.
 *
 * In: the naive posteriors, and the closed form's result. Out: the decoupled posteriors, log g and
 * the ESS. */
#include "step_importance.h"

#include <math.h>
#include <string.h>

#include "special.h"
#include "step_guard.h"

#define MIN_BLOCKS 25

typedef enum { WEIGH_ALL, WEIGH_FLIPS, WEIGH_STABILITY } weighing;

/* A member's sums: the ratio, its log, sqrt(ratio) z, then zz' packed. */
enum { RATIO, LOG_RATIO, FIRST_MOMENT };

struct importance {
  host *owner;
  const model *m;
  const filter_control *control;
  const sampling_pool *pool;
  const dlm_scratch *scratch;
  double *loadings; /* per edge: a column of L */
};

/* One run of draws for one component. */
typedef struct {
  const importance *imp;
  const component *comp;
  const double *states;
  const recoupling *closed; /* the closed form's result; not for WEIGH_STABILITY */
  uint64_t key;
  weighing mode;
  double scale; /* per pivot, so that weights are near 1 */
  block_split split;
  size_t sum_count;
  double *total;
} sampler;

importance *importance_alloc(host *owner, const model *m, const filter_control *control,
                             const sampling_pool *pool) {
  importance *imp = ALLOC(importance, 1);
  *imp = (importance){owner,
                      m,
                      control,
                      pool,
                      dlm_scratch_alloc(m->max_dim, 1),
                      ALLOC_TABLE(double, m->max_edges, m->max_dim)};
  return imp;
}

static int edges_of(const component *comp, int i) {
  return comp->first_edge[i + 1] - comp->first_edge[i];
}

static double *loading(const sampler *s, int edge_index) {
  return s->imp->loadings + (size_t)edge_index * s->imp->m->max_dim;
}

/* The columns of a Cholesky factor of M that pivots on the edges' terms first. */
static void set_loadings(const sampler *s, int i) {
  const component *comp = s->comp;
  const equation *eq = &s->imp->m->equations[comp->member[i]];
  const double *matrix = s->states + eq->at + STATE_MEAN + eq->dim;
  for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
    const int term = comp->edges[e].term;
    double *column = loading(s, e);
    for (int k = 0; k < eq->dim; k++) column[k] = matrix[packed(k, term)];
    for (int before = comp->first_edge[i]; before < e; before++) {
      const double *other = loading(s, before);
      for (int k = 0; k < eq->dim; k++) column[k] -= other[k] * other[term];
    }
    const double left = column[term];
    const double inverse =
        left > MIN_VARIANCE_LEFT * fabs(matrix[packed(term, term)]) ? 1 / sqrt(left) : 0;
    for (int k = 0; k < eq->dim; k++) column[k] *= inverse;
  }
}

/* Keeps z in ws->theta, the ratios in ws->precision and their inverse roots in ws->noise. */
LANE_INLINE void draw_coefficients(const sampler *s, workspace *ws) {
  const component *comp = s->comp;
  const equation *equations = s->imp->m->equations;
  for (int i = 0; i < comp->size; i++) {
    const double df = s->states[equations[comp->member[i]].at + STATE_DF];
    random_precision(&ws->stream, df, &ws->precision[i]);
  }
  for (int i = 0; i < comp->size; i++) {
    ws->noise[i] = ws->precision[i];
    lanes_inverse_root(&ws->noise[i]);
  }
  for (int i = 0; i < comp->size; i++) {
    const double *mean = s->states + equations[comp->member[i]].at + STATE_MEAN;
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      const int term = comp->edges[e].term;
      lanes sum = LANES_OF(0.0);
      random_normal(&ws->stream, &ws->theta[e]);
      for (int k = comp->first_edge[i]; k <= e; k++) sum += loading(s, k)[term] * ws->theta[k];
      ws->system.gamma[e] = mean[term] + sum * ws->noise[i];
    }
  }
}

LANE_INLINE void add_moments(const sampler *s, const workspace *ws, const lanes *weight,
                             lanes *sums) {
  for (int i = 0; i < s->comp->size; i++) {
    const int count = edges_of(s->comp, i);
    const lanes *z = ws->theta + s->comp->first_edge[i];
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
  workspace *ws = &s->imp->pool->spaces[thread];
  lanes *sums = s->imp->pool->sums[thread];
  lanes_clear(sums, s->sum_count);
  random_start(&ws->stream, random_key(s->key, 2 * index + (s->mode == WEIGH_STABILITY)));
  for (int block = task_begin(&s->split, index); block < task_end(&s->split, index); block++) {
    lanes determinant = LANES_OF(1.0), stable = determinant;
    draw_coefficients(s, ws);
    if (s->mode != WEIGH_STABILITY)
      system_determinant(&ws->system, s->comp, s->scale, &determinant);
    if (s->imp->control->stable) system_stability(&ws->system, s->comp, &stable);
    lanes weight = LANES_ABS(determinant) * stable;
    sums[SUM_WEIGHT] += weight;
    sums[SUM_SQUARE] += weight * weight;
    if (s->mode == WEIGH_FLIPS) weight -= determinant * (double)s->closed->sign;
    if (s->mode == WEIGH_STABILITY || !LANES_ANY(weight > 0.0)) continue;
    sums[SUM_EXTRA] += weight;
    add_moments(s, ws, &weight, sums + SUM_HEAD);
  }
  pool_end_task(s->imp->pool, thread, index, s->sum_count);
}

static void merge_task(void *context, int index) {
  const sampler *s = context;
  const double *partial = pool_partial(s->imp->pool, index);
  for (size_t k = 0; k < s->sum_count; k++) s->total[k] += partial[k];
}

static void run_sampler(sampler *s, double log_scale) {
  const component *comp = s->comp;
  const filter_control *control = s->imp->control;
  const double squarings = control->stable ? stability_cost(comp) : 0;
  const double cost = comp->operations + squarings + 100.0 * comp->size + 30.0 * comp->edge_count;
  const double share = s->mode == WEIGH_FLIPS ? s->closed->sign_risk / FULL_SIGN_RISK : 1;
  const int blocks = (int)fmin(control->blocks, fmax(ceil(share * control->blocks), MIN_BLOCKS));
  s->scale = exp(-log_scale / comp->size);
  s->split = split_blocks(blocks, cost);
  s->sum_count = SUM_HEAD;
  for (int i = 0; i < comp->size; i++) {
    set_loadings(s, i);
    s->sum_count += state_size(edges_of(comp, i));
  }
  s->total = memset(s->imp->pool->total, 0, sizeof(double) * s->sum_count);
  run_tasks(s->imp->owner, s->split.tasks, s->split.cost, importance_task, merge_task, s);
}

/* Adds the exact moments under the signed determinant, whose weights total `mass`. */
static void add_signed_moments(const sampler *s, int i, double mass, double *sums) {
  const int first = s->comp->first_edge[i], count = edges_of(s->comp, i);
  const double *b = s->closed->gradient + first;
  sums[RATIO] += mass;
  sums[LOG_RATIO] -=
      mass * gamma_log_gap(s->states[s->imp->m->equations[s->comp->member[i]].at + STATE_DF]);
  for (int a = 0; a < count; a++) {
    for (int e = a; e < count; e++) {
      sums[FIRST_MOMENT + a] += mass * b[e] * loading(s, first + a)[s->comp->edges[first + e].term];
    }
    sums[FIRST_MOMENT + count + packed(a, a)] += mass;
  }
}

/* Matches a normal-gamma law to a member's moments. Returns 0 if they fit none. */
static int decouple(const sampler *s, int i, double mass, double *sums, double *posterior) {
  const equation *eq = &s->imp->m->equations[s->comp->member[i]];
  const int first = s->comp->first_edge[i], count = edges_of(s->comp, i), dim = eq->dim;
  double *state = memcpy(posterior + eq->at, s->states + eq->at, sizeof(double) * eq->size);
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
  const dlm_scratch *ws = s->imp->scratch;
  lanes_spread(ws->state, spread, count * (count + 1) / 2);
  dlm_cholesky(count, ws->state, ws->work);
  for (int a = 0; a < count; a++) {
    if (!(ws->work[packed(a, a)][0] > 0)) return 0;
  }
  return gap > 0;
}

/* Returns 0 if the moments fit no law. */
static int sample_and_match(sampler *s, double *posterior, double *log_g, double *ess) {
  const double log_mean = s->closed->log_g;
  /* A mean near zero says nothing of the size of the determinants. */
  const double log_scale = fmax(log_mean, -0.5 * s->comp->size);
  run_sampler(s, log_scale);
  const double draws = (double)s->split.blocks * LANES;
  const double signed_mass = s->mode == WEIGH_FLIPS ? draws * exp(log_mean - log_scale) : 0;
  const double mass = s->total[SUM_EXTRA] + signed_mass;
  *log_g = log(mass / draws) + log_scale;
  *ess = s->total[SUM_WEIGHT] / s->total[SUM_SQUARE] * s->total[SUM_WEIGHT] / draws;
  double *sums = s->total + SUM_HEAD;
  for (int i = 0; i < s->comp->size; i++) {
    if (s->mode == WEIGH_FLIPS) add_signed_moments(s, i, signed_mass, sums);
    if (!decouple(s, i, mass, sums, posterior)) return 0;
    sums += state_size(edges_of(s->comp, i));
  }
  return 1;
}

double sample_component(const importance *imp, const component *comp, uint64_t key,
                        const double *naive, recoupling *result, double *posterior) {
  const recoupling closed = *result;
  const int split =
      imp->control->method == METHOD_AUTO && !imp->control->stable && closed.sign != 0;
  sampler s = {.imp = imp,
               .comp = comp,
               .states = naive,
               .closed = &closed,
               .key = key,
               .mode = WEIGH_FLIPS};
  double ess = 0;
  if (split && sample_and_match(&s, posterior, &result->log_g, &ess)) return ess;
  s.mode = WEIGH_ALL;
  return sample_and_match(&s, posterior, &result->log_g, &ess) ? ess : 0;
}

double stable_share(const importance *imp, const component *comp, uint64_t key,
                    const double *prior) {
  sampler s = {.imp = imp, .comp = comp, .states = prior, .key = key, .mode = WEIGH_STABILITY};
  run_sampler(&s, 0);
  return s.total[SUM_WEIGHT] / ((double)imp->control->blocks * LANES);
}
