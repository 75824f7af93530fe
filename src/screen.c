/* The score of a subset of parents is the sum over times of log t(y | own terms, parents, past),
 * from the recursions of dlm.c. It leaves out the determinant.
 *
 * In: one series, its own terms, its candidates, and their priors. Out: the best subsets of a size.
 */
#include "screen.h"

#include <math.h>
#include <string.h>

#include "dlm.h"
#include "special.h"
#include "tasks.h"

#define QUEUE_LENGTH 4096
#define BLOCKS_PER_TASK 2
#define MAX_SWAP_ROUNDS 10
/* A variance needs many steps to pass its ceiling by much, so it is checked only now and then. */
#define BOUND_EVERY 16

/* Subsets wait in a queue, and are scored a lane each. */
struct scorer {
  const screening *problem;
  host *owner;
  discounts *rates; /* per time */
  double log_constant;
  int size, queued, *queue;
  double *scores;
  lanes **states; /* per thread: a state, then workspace */
};

scorer *scorer_alloc(const screening *problem, host *owner, int max_size) {
  const int dim = problem->base.own + max_size;
  scorer *s = ALLOC(scorer, 1);
  *s = (scorer){.problem = problem,
                .owner = owner,
                .rates = ALLOC(discounts, problem->times),
                .queue = ALLOC_TABLE(int, QUEUE_LENGTH, max_size),
                .scores = ALLOC(double, QUEUE_LENGTH),
                .states = ALLOC(lanes *, owner->threads)};
  for (int t = 0; t < owner->threads; t++) s->states[t] = ALLOC(lanes, state_size(dim) + dim * dim);
  double df = problem->state[STATE_DF];
  for (int t = 0, gap = 0; t < problem->times; t++) {
    s->rates[t] = dlm_discounts(&problem->base, t, gap, df);
    if (t > 0) df *= s->rates[t].volatility;
    gap = isnan(problem->response[t]) ? gap + 1 : 0;
    if (gap == 0) s->log_constant += log_t_constant(df++);
  }
  return s;
}

LANE_INLINE void set_prior(const scorer *s, const int *const *subset, lanes *state,
                           double *ceiling) {
  const screening *p = s->problem;
  const int own = p->base.own, dim = own + s->size;
  lanes *matrix = state + STATE_MEAN + dim;
  lanes_clear(state, state_size(dim));
  lanes_spread(state, p->state, STATE_MEAN + own);
  lanes_spread(matrix, p->state + STATE_MEAN + own, packed(own, 0));
  for (int i = 0; i < dim; i++) ceiling[i] = i < own ? p->base.ceiling[i] : 0;
  for (int k = 0; k < s->size; k++) {
    EACH_LANE (lane) {
      const int c = subset[lane][k];
      const double mean = p->mean[c] / s->size, centre = own > 0 ? p->centre[c] : 0;
      const double variance = p->shared ? p->variance[c] / s->size : p->variance[c];
      state[STATE_MEAN + own + k][lane] = mean;
      state[STATE_MEAN][lane] -= mean * centre;
      matrix[packed(own + k, own + k)][lane] = variance;
      matrix[packed(own + k, 0)][lane] -= variance * centre;
      matrix[0][lane] += variance * centre * centre;
      ceiling[own + k] = fmax(ceiling[own + k], p->ceiling[c]);
    }
  }
}

LANE_INLINE void score_block(const scorer *s, int first, lanes *state) {
  const screening *p = s->problem;
  const size_t times = p->times;
  const int own = p->base.own, *subset[LANES];
  double ceiling[MAX_TERMS];
  equation eq = p->base;
  eq.dim += s->size;
  eq.ceiling = ceiling;
  EACH_LANE (lane) {
    subset[lane] = s->queue + (size_t)(first + lane < s->queued ? first + lane : first) * s->size;
  }
  set_prior(s, subset, state, ceiling);
  lanes regressors[MAX_TERMS], log_kernel, total = LANES_OF(s->log_constant);
  for (size_t t = 0; t < times; t++) {
    if (t > 0) dlm_evolve(&eq, &s->rates[t], state, state + state_size(eq.dim));
    if (t % BOUND_EVERY == BOUND_EVERY - 1) dlm_bound(&eq, state);
    if (isnan(p->response[t])) continue;
    const lanes response = LANES_OF(p->response[t]);
    const double *z = p->values + t;
    for (int i = 0; i < own; i++) regressors[i] = LANES_OF(p->own[i * times + t]);
    for (int k = 0; k < s->size; k++) {
      regressors[own + k] = (lanes){z[subset[0][k] * times], z[subset[1][k] * times],
                                    z[subset[2][k] * times], z[subset[3][k] * times]};
    }
    dlm_update(&eq, state, regressors, &response, &log_kernel);
    total += log_kernel;
  }
  *(lanes *)(s->scores + first) = total;
}

void score_task(void *context, int index, int thread);
LANE_KERNEL(score_task, (void *context, int index, int thread), (context, index, thread)) {
  const scorer *s = context;
  const int begin = index * BLOCKS_PER_TASK * LANES, end = begin + BLOCKS_PER_TASK * LANES;
  for (int first = begin; first < end && first < s->queued; first += LANES) {
    score_block(s, first, s->states[thread]);
  }
}

static void insert(ranking *best, const int *subset, double score) {
  const size_t size = best->size, bytes = sizeof(int) * size;
  if (!isfinite(score)) return;
  int at = best->count;
  while (at > 0 && score > best->scores[at - 1]) at--;
  if (at == best->capacity) return;
  for (int i = 0; i < best->count; i++) {
    if (memcmp(best->subsets + i * size, subset, bytes) == 0) return;
  }
  if (best->count < best->capacity) best->count++;
  const size_t later = best->count - at - 1;
  memmove(best->subsets + (at + 1) * size, best->subsets + at * size, bytes * later);
  memmove(best->scores + at + 1, best->scores + at, sizeof(double) * later);
  memcpy(best->subsets + at * size, subset, bytes);
  best->scores[at] = score;
}

static void flush(scorer *s, ranking *best) {
  const int per_task = BLOCKS_PER_TASK * LANES, dim = s->problem->base.own + best->size;
  const double cost = (double)BLOCKS_PER_TASK * s->problem->times * (100 + 4.0 * dim * dim);
  s->size = best->size;
  run_tasks(s->owner, (s->queued + per_task - 1) / per_task, cost, score_task, NULL, s);
  for (int i = 0; i < s->queued; i++) insert(best, s->queue + (size_t)i * s->size, s->scores[i]);
  s->queued = 0;
}

static int *enqueue(scorer *s, ranking *best) {
  if (s->queued == QUEUE_LENGTH) flush(s, best);
  return s->queue + (size_t)s->queued++ * best->size;
}

void rank_all(scorer *s, ranking *best) {
  const int size = best->size, spare = s->problem->candidates - size;
  int subset[MAX_TERMS] = {0}, k;
  for (k = 0; k < size; k++) subset[k] = k;
  do {
    memcpy(enqueue(s, best), subset, sizeof(int) * size);
    k = -1;
    for (int i = 0; i < size; i++) k = subset[i] < spare + i ? i : k;
    if (k >= 0) subset[k]++;
    for (int later = k + 1; k >= 0 && later < size; later++) subset[later] = subset[later - 1] + 1;
  } while (k >= 0);
  flush(s, best);
}

/* Queues `base`, of best->size - 1 members, with each other candidate added in its place. */
static void enqueue_additions(scorer *s, const int *base, ranking *best) {
  const int count = best->size - 1;
  for (int c = 0, before = 0; c < s->problem->candidates; c++) {
    if (before < count && base[before] == c) {
      before++;
      continue;
    }
    int *subset = enqueue(s, best);
    for (int k = 0; k < count; k++) subset[k + (k >= before)] = base[k];
    subset[before] = c;
  }
}

void rank_extensions(scorer *s, const ranking *smaller, int width, ranking *best) {
  for (int i = 0; i < width && i < smaller->count; i++) {
    enqueue_additions(s, smaller->subsets + (size_t)i * smaller->size, best);
  }
  flush(s, best);
}

void rank_swaps(scorer *s, ranking *best) {
  int leader[MAX_TERMS], base[MAX_TERMS];
  double reached = -INFINITY;
  for (int round = 0; round < MAX_SWAP_ROUNDS && best->count > 0 && best->scores[0] > reached;
       round++) {
    reached = best->scores[0];
    memcpy(leader, best->subsets, sizeof(int) * best->size);
    for (int out = 0; out < best->size; out++) {
      for (int k = 0; k < best->size - 1; k++) base[k] = leader[k + (k >= out)];
      enqueue_additions(s, base, best);
    }
    flush(s, best);
  }
}
