/* One-sided Jacobi on four draws at once. The vectors along a block's longer side are rotated
 * until they are orthogonal. Each carries a row of the identity behind it, which gathers the
 * rotations and so becomes the singular vector of the shorter side. */
#include "factors.h"

#include <math.h>
#include <string.h>

#include "lanes.h"
#include "tasks.h"

#define MAX_SWEEPS 40
/* Convergence is quadratic, so a sweep that meets no squared cosine above this is the last. */
#define LAST_SWEEP 1e-10
/* Squared lengths, in a block scaled to entries of at most 1, below which a vector is left alone:
 * rounding error where some must vanish, and otherwise the edge of underflow. */
#define NULL_LENGTH 1e-30
#define TINY_LENGTH 1e-140

typedef struct {
  int count, length, stride; /* vectors, their length, and that with the rotations */
  lanes *vectors;
  lanes *square, *inverse, *cosine, *sine, *taken; /* per vector */
  lanes *sums;                                     /* laid out as the means */
  int *seat;                                       /* seats 2i and 2i + 1 are a pair */
  lanes scale;
} jacobi;

typedef struct {
  const factor_problem *problem;
  block_split split;
  jacobi *workspaces;
  double *partials;
} factor_job;

static int shorter_side(const parental_set *set) {
  return set->children < set->parents ? set->children : set->parents;
}

LANE_INLINE lanes *vector_at(const jacobi *w, int i) {
  return w->vectors + (size_t)i * w->stride;
}

/* Lanes past the last draw repeat it. */
LANE_INLINE void load_draws(lanes *to, const double *from, int first, int draws) {
  if (first + LANES <= draws) {
    *to = *(const lanes *)(from + first);
  } else {
    EACH_LANE (lane) (*to)[lane] = from[first + lane < draws ? first + lane : draws - 1];
  }
}

LANE_INLINE void dot(lanes *result, const lanes *x, const lanes *y, int length) {
  lanes even = LANES_OF(0.0), odd = even;
  int i = 0;
  for (; i + 1 < length; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  if (i < length) even += x[i] * y[i];
  *result = even + odd;
}

LANE_INLINE void load_block(jacobi *w, const parental_set *set, int first, int draws) {
  w->count = shorter_side(set);
  w->stride = set->children + set->parents;
  w->length = w->stride - w->count;
  const int by_parent = w->count == set->parents;
  const int *vector = by_parent ? set->parent : set->child;
  const int *place = by_parent ? set->child : set->parent;
  lanes gamma = LANES_OF(0.0), largest = LANES_OF(1e-300);
  for (int e = 0; e < set->edges; e++) {
    load_draws(&gamma, set->gamma[e], first, draws);
    largest = LANES_IF(LANES_ABS(gamma) > largest, LANES_ABS(gamma), largest);
  }
  const lanes shrink = 1.0 / largest;
  w->scale = largest;
  lanes_clear(w->vectors, (size_t)w->count * w->stride);
  for (int e = 0; e < set->edges; e++) {
    load_draws(&gamma, set->gamma[e], first, draws);
    vector_at(w, vector[e] - 1)[place[e] - 1] = gamma * shrink;
  }
  for (int i = 0; i < w->count; i++) vector_at(w, i)[w->length + i] = LANES_OF(1.0);
}

LANE_INLINE void measure_vectors(jacobi *w) {
  for (int i = 0; i < w->count; i++)
    dot(&w->square[i], vector_at(w, i), vector_at(w, i), w->length);
}

/* The rotation that makes a pair orthogonal. `sine` comes in as their inner product. */
LANE_INLINE void find_rotation(lanes *a, lanes *b, lanes *cosine, lanes *sine, double negligible,
                               lane_bits *unsettled) {
  const lane_bits live = (lane_bits)(*a > negligible) & (lane_bits)(*b > negligible);
  const lanes product = (lanes)((lane_bits)*sine & live), gap = *b - *a;
  *unsettled |= live & (lane_bits)(product * product > LAST_SWEEP * *a * *b);
  const lanes width = LANES_ABS(gap) + 1e-150;
  lanes inverse = width * width + 4.0 * product * product;
  lanes_inverse_root(&inverse);
  const lanes cosine_squared = 0.5 + 0.5 * width * inverse;
  lanes secant = cosine_squared;
  lanes_inverse_root(&secant);
  *cosine = cosine_squared * secant;
  *sine = LANES_IF(gap < 0.0, -product, product) * inverse * secant;
  const lanes moved = *sine * secant * product;
  *a -= moved;
  *b += moved;
}

LANE_INLINE void rotate(lanes *x, lanes *y, int length, const lanes *cosine, const lanes *sine) {
  const lanes c = *cosine, s = *sine;
  for (int i = 0; i < length; i++) {
    const lanes u = x[i], v = y[i];
    x[i] = c * u - s * v;
    y[i] = s * u + c * v;
  }
}

/* Disjoint pairs of neighbours, from seat `from` on. They are independent, so each stage is run
 * for all of them and its long chains of arithmetic overlap. Each pair then swaps seats, by which
 * `count` rounds bring every two vectors together once. */
LANE_INLINE void rotate_round(jacobi *w, int from, double negligible, lane_bits *unsettled) {
  int *seat = w->seat;
  const int end = w->count - 1, length = w->length, stride = w->stride;
  for (int i = from; i < end; i += 2) {
    dot(&w->sine[i], vector_at(w, seat[i]), vector_at(w, seat[i + 1]), length);
  }
  for (int i = from; i < end; i += 2) {
    find_rotation(&w->square[seat[i]], &w->square[seat[i + 1]], &w->cosine[i], &w->sine[i],
                  negligible, unsettled);
  }
  for (int i = from; i < end; i += 2) {
    const int left = seat[i], right = seat[i + 1];
    rotate(vector_at(w, left), vector_at(w, right), stride, &w->cosine[i], &w->sine[i]);
    seat[i] = right;
    seat[i + 1] = left;
  }
}

LANE_INLINE void orthogonalise(jacobi *w, int rank) {
  const double negligible = rank < w->count ? NULL_LENGTH : TINY_LENGTH;
  measure_vectors(w);
  for (int sweep = 0; w->count > 1 && sweep < MAX_SWEEPS; sweep++) {
    lane_bits unsettled = {0, 0, 0, 0};
    for (int i = 0; i < w->count; i++) w->seat[i] = i;
    for (int round = 0; round < w->count; round++)
      rotate_round(w, round % 2, negligible, &unsettled);
    measure_vectors(w);
    if (!lanes_any(&unsettled)) break;
  }
}

LANE_INLINE void normalise(jacobi *w) {
  for (int i = 0; i < w->count; i++) {
    lanes inverse = w->square[i], *vector = vector_at(w, i);
    lanes_inverse_root(&inverse);
    for (int k = 0; k < w->length; k++) vector[k] *= inverse;
    w->inverse[i] = inverse;
    w->taken[i] = LANES_OF(0.0);
  }
}

/* In each lane, takes the free vector whose `merit` is largest in size. Even NaN takes one. */
LANE_INLINE void take_best(jacobi *w, const lanes *merit, lanes *chosen) {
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

LANE_INLINE int scores_at(const jacobi *w, const parental_set *set) {
  return w->count == set->parents ? w->length : 0;
}

/* The free vector whose scores lie closest to a reference; leaves the cosines in `cosine`. */
LANE_INLINE void match_reference(jacobi *w, const parental_set *set, int factor, lanes *chosen) {
  const double *reference = set->reference + (size_t)factor * set->parents;
  for (int i = 0; i < w->count; i++) {
    const lanes *scores = vector_at(w, i) + scores_at(w, set);
    lanes sum = LANES_OF(0.0);
    for (int k = 0; k < set->parents; k++) sum += scores[k] * reference[k];
    w->cosine[i] = sum;
  }
  take_best(w, w->cosine, chosen);
}

LANE_INLINE double *sample_column(const factor_problem *p, int quantity, int factor) {
  return p->samples + ((size_t)quantity * p->factors + factor) * p->draws;
}

#define GATHER(from, k)                                                                            \
  ((lanes){(from)[0][k][0], (from)[1][k][1], (from)[2][k][2], (from)[3][k][3]})

LANE_INLINE void record_factor(const factor_problem *p, jacobi *w, const parental_set *set,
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
  double *paths = sample_column(p, FACTOR_PATH, set->first_factor + factor);
  double *sizes = sample_column(p, FACTOR_SINGULAR_VALUE, set->first_factor + factor);
  for (int lane = 0; lane < LANES && first + lane < p->draws; lane++) {
    paths[first + lane] = size[lane] * path[lane];
    sizes[first + lane] = size[lane];
  }
}

LANE_INLINE void decompose(const factor_problem *p, jacobi *w, const parental_set *set, int first) {
  lanes chosen;
  load_block(w, set, first, p->draws);
  orthogonalise(w, set->rank);
  normalise(w);
  /* The shortest vectors are those that the structural rank makes zero. */
  for (int i = set->rank; i < w->count; i++) take_best(w, w->inverse, &chosen);
  for (int factor = 0; factor < set->rank; factor++) {
    match_reference(w, set, factor, &chosen);
    record_factor(p, w, set, factor, &chosen, first);
  }
}

static void record_shares(const factor_problem *p, int draw) {
  const double *sizes = sample_column(p, FACTOR_SINGULAR_VALUE, 0) + draw;
  double *shares = sample_column(p, FACTOR_SHARE, 0) + draw, total = 0;
  const size_t end = (size_t)p->factors * p->draws;
  for (size_t at = 0; at < end; at += p->draws) total += sizes[at] * sizes[at];
  for (size_t at = 0; at < end; at += p->draws) shares[at] = sizes[at] * sizes[at] / total * 100;
}

void factor_task(void *context, int index, int thread);
LANE_KERNEL(factor_task, (void *context, int index, int thread), (context, index, thread)) {
  const factor_job *job = context;
  const factor_problem *p = job->problem;
  jacobi w = job->workspaces[thread];
  lanes_clear(w.sums, p->mean_count);
  for (int block = task_begin(&job->split, index); block < task_end(&job->split, index); block++) {
    const int first = block * LANES;
    for (int s = 0; s < p->set_count; s++) decompose(p, &w, &p->sets[s], first);
    for (int draw = first; draw < first + LANES && draw < p->draws; draw++) record_shares(p, draw);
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

/* One allocation, with a margin, so that no two threads write to the same cache line. */
static jacobi jacobi_alloc(size_t count, size_t cells, size_t sums) {
  jacobi w = {.vectors = ALLOC(lanes, cells + 6 * count + sums + 8)};
  w.square = w.vectors + cells;
  w.inverse = w.square + count;
  w.cosine = w.inverse + count;
  w.sine = w.cosine + count;
  w.taken = w.sine + count;
  w.sums = w.taken + count;
  w.seat = (int *)(w.sums + sums);
  return w;
}

void factor_draws(host *owner, const factor_problem *problem) {
  size_t count = 0, cells = 0;
  double cost = 0;
  for (int s = 0; s < problem->set_count; s++) {
    const parental_set *set = &problem->sets[s];
    const size_t side = shorter_side(set), size = side * (set->children + set->parents);
    count = side > count ? side : count;
    cells = size > cells ? size : cells;
    cost += 30.0 * (double)side * (double)size + 100;
  }
  factor_job job = {.problem = problem,
                    .split = split_blocks((problem->draws + LANES - 1) / LANES, cost),
                    .workspaces = ALLOC(jacobi, owner->threads)};
  const int slots = job.split.tasks < TASK_SLOTS ? job.split.tasks : TASK_SLOTS;
  job.partials = ALLOC_TABLE(double, slots, problem->mean_count);
  for (int t = 0; t < owner->threads; t++) {
    job.workspaces[t] = jacobi_alloc(count, cells, problem->mean_count);
  }
  memset(problem->means, 0, sizeof(double) * problem->mean_count);
  run_tasks(owner, job.split.tasks, job.split.cost, factor_task, merge_sums, &job);
}
