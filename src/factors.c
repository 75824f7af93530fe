/* Gamma = L D S on each draw, set by set, and the factors are D S y. Each draw's singular vectors
 * are matched to the reference factors, in order and sign, by their cosines.
 *
 * In: draws of each edge's coefficient, and the parents' values. Out: draws of each factor, its
 * singular value and its share of the sum of their squares; and the mean loadings L and scores S.
 */
#include "factors.h"

#include <math.h>
#include <string.h>

#include "factors_svd.h"
#include "tasks.h"

typedef struct {
  const factor_problem *problem;
  block_split split;
  svd_work *workspaces;
  double *partials;
} factor_job;

LANE_INLINE void store_draws(double *to, const lanes *from, int first, int draws) {
  if (first + LANES <= draws) {
    *(lanes *)(to + first) = *from;
  } else {
    for (int lane = 0; first + lane < draws; lane++) to[first + lane] = (*from)[lane];
  }
}

/* In each lane, takes the free vector whose `merit` is largest in size. Even NaN takes one. */
LANE_INLINE void take_best(svd_work *w, const lanes *merit, lanes *chosen) {
  lanes best = LANES_OF(-1.0), index = LANES_OF(0.0);
  for (int i = 0; i < w->count; i++) {
    const lanes size = LANES_ABS(merit[i]);
    const lane_bits better = ~(lane_bits)(size <= best) & (lane_bits)(w->taken[i] == 0.0);
    best = LANES_IF(better, size, best);
    index = LANES_IF(better, LANES_OF((double)i), index);
  }
  for (int i = 0; i < w->count; i++)
    w->taken[i] = LANES_IF(index == (double)i, LANES_OF(1.0), w->taken[i]);
  *chosen = index;
}

LANE_INLINE int scores_at(const svd_work *w, const parental_set *set) {
  return w->count == set->parents ? w->length : 0;
}

/* The free vector whose scores lie closest to a reference; leaves the cosines in `cosine`. */
LANE_INLINE void match_reference(svd_work *w, const parental_set *set, int factor, lanes *chosen) {
  const double *reference = set->reference + (size_t)factor * set->parents;
  for (int i = 0; i < w->count; i += 2) {
    const int j = i + 1 < w->count ? i + 1 : i;
    const lanes *x = vector_at(w, i) + scores_at(w, set), *y = vector_at(w, j) + scores_at(w, set);
    lanes u = LANES_OF(0.0), v = u;
    for (int k = 0; k < set->parents; k++) {
      u += x[k] * reference[k];
      v += y[k] * reference[k];
    }
    w->cosine[i] = u;
    w->cosine[j] = v;
  }
  take_best(w, w->cosine, chosen);
}

LANE_INLINE double *sample_column(const factor_problem *p, int quantity, int factor) {
  return p->samples + ((size_t)quantity * p->factors + factor) * p->draws;
}

#define GATHER(from, k)                                                                            \
  ((lanes){(from)[0][k][0], (from)[1][k][1], (from)[2][k][2], (from)[3][k][3]})

LANE_INLINE void record_factor(const factor_problem *p, svd_work *w, const parental_set *set,
                               int factor, const lanes *chosen, int first) {
  const lanes *vector[LANES];
  lanes sign = LANES_OF(0.0), size = sign, path = sign, value = sign;
  EACH_LANE (lane) {
    const int i = (int)(*chosen)[lane];
    vector[lane] = vector_at(w, i);
    if (first + lane < p->draws) sign[lane] = copysign(1, w->cosine[i][lane]);
    size[lane] = w->square[i][lane] * w->inverse[i][lane] * w->scale[lane];
  }
  const int scores = scores_at(w, set), loadings = w->length - scores;
  lanes *sums = w->sums + set->first_mean + (size_t)factor * w->stride;
  for (int k = 0; k < set->children; k++) sums[k] += sign * GATHER(vector, loadings + k);
  for (int k = 0; k < set->parents; k++) {
    const lanes score = sign * GATHER(vector, scores + k);
    value = LANES_OF(set->observed[k]);
    if (set->drawn[k]) load_draws(&value, set->drawn[k], first, p->draws);
    sums[set->children + k] += score;
    path += score * value;
  }
  path *= size;
  factor += set->first_factor;
  store_draws(sample_column(p, FACTOR_PATH, factor), &path, first, p->draws);
  store_draws(sample_column(p, FACTOR_SINGULAR_VALUE, factor), &size, first, p->draws);
}

LANE_INLINE void decompose(const factor_problem *p, svd_work *w, const parental_set *set,
                           int first) {
  lanes chosen;
  svd_decompose(w, set, first, p->draws);
  /* The shortest vectors are those that the structural rank makes zero. */
  for (int i = set->rank; i < w->count; i++) take_best(w, w->inverse, &chosen);
  for (int factor = 0; factor < set->rank; factor++) {
    match_reference(w, set, factor, &chosen);
    record_factor(p, w, set, factor, &chosen, first);
  }
}

LANE_INLINE void record_shares(const factor_problem *p, int first) {
  lanes size = LANES_OF(0.0), total = size;
  for (int factor = 0; factor < p->factors; factor++) {
    load_draws(&size, sample_column(p, FACTOR_SINGULAR_VALUE, factor), first, p->draws);
    total += size * size;
  }
  for (int factor = 0; factor < p->factors; factor++) {
    load_draws(&size, sample_column(p, FACTOR_SINGULAR_VALUE, factor), first, p->draws);
    const lanes share = size * size / total * 100.0;
    store_draws(sample_column(p, FACTOR_SHARE, factor), &share, first, p->draws);
  }
}

void factor_task(void *context, int index, int thread);
LANE_KERNEL(factor_task, (void *context, int index, int thread), (context, index, thread)) {
  const factor_job *job = context;
  const factor_problem *p = job->problem;
  svd_work w = job->workspaces[thread];
  lanes_clear(w.sums, p->mean_count);
  for (int block = task_begin(&job->split, index); block < task_end(&job->split, index); block++) {
    const int first = block * LANES;
    for (int s = 0; s < p->set_count; s++) decompose(p, &w, &p->sets[s], first);
    record_shares(p, first);
  }
  double *partial = job->partials + (size_t)(index % TASK_SLOTS) * p->mean_count;
  for (size_t k = 0; k < p->mean_count; k++) partial[k] = LANES_SUM(w.sums[k]);
}

static void merge_sums(void *context, int index) {
  const factor_job *job = context;
  const factor_problem *p = job->problem;
  const double *partial = job->partials + (size_t)(index % TASK_SLOTS) * p->mean_count;
  for (size_t k = 0; k < p->mean_count; k++) p->means[k] += partial[k] / p->draws;
}

void factor_draws(host *owner, const factor_problem *problem) {
  size_t count = 0, cells = 0, edges = 0;
  double cost = 0;
  for (int s = 0; s < problem->set_count; s++) {
    const parental_set *set = &problem->sets[s];
    const size_t side = shorter_side(set), size = side * (set->children + set->parents);
    count = side > count ? side : count;
    cells = size > cells ? size : cells;
    edges = (size_t)set->edges > edges ? (size_t)set->edges : edges;
    cost += 10.0 * (double)side * (double)size + 100;
  }
  factor_job job = {.problem = problem,
                    .split = split_blocks((problem->draws + LANES - 1) / LANES, cost),
                    .workspaces = ALLOC(svd_work, owner->threads)};
  const int slots = job.split.tasks < TASK_SLOTS ? job.split.tasks : TASK_SLOTS;
  job.partials = ALLOC_TABLE(double, slots, problem->mean_count);
  for (int t = 0; t < owner->threads; t++) {
    job.workspaces[t] = svd_alloc(count, cells, edges, problem->mean_count);
  }
  memset(problem->means, 0, sizeof(double) * problem->mean_count);
  run_tasks(owner, job.split.tasks, job.split.cost, factor_task, merge_sums, &job);
}
