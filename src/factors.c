/* The SVD of four draws at once. The vectors along a block's longer side are rotated until they are
 * orthogonal. Each carries a row of the identity behind it, which gathers the rotations and so
 * becomes the singular vector of the shorter side.
 *
 * The eigenvectors of the Gram matrix do nearly all of this cheaply, but lose the small singular
 * values. One-sided Jacobi then checks every pair, and mends what is left. */
#include "factors.h"

#include <math.h>
#include <string.h>

#include "lanes.h"
#include "tasks.h"

#define MAX_SWEEPS 40
#define MAX_QR_STEPS 8
/* Vectors count as orthogonal below this squared cosine. */
#define ORTHOGONAL 1e-20
/* The next three hold for a block scaled to entries of at most 1. An off-diagonal entry below the
 * first is dropped. A vector is left alone below a squared length: the second where some
 * must vanish, and otherwise the third, which is near underflow. */
#define NEGLIGIBLE 1e-13
#define NULL_LENGTH 1e-25
#define TINY_LENGTH 1e-140

typedef struct {
  int count, length, stride; /* vectors, their length, and that with the rotations */
  const int *vector, *place; /* per edge: where it lies, from 1 */
  lanes *vectors, *gram;
  lanes *entries;                                                   /* per edge */
  lanes *square, *inverse, *cosine, *sine, *taken, *diagonal, *off; /* per vector */
  lanes *sums;                                                      /* laid out as the means */
  lanes scale;
} svd_work;

typedef struct {
  const factor_problem *problem;
  block_split split;
  svd_work *workspaces;
  double *partials;
} factor_job;

static int shorter_side(const parental_set *set) {
  return set->children < set->parents ? set->children : set->parents;
}

LANE_INLINE lanes *vector_at(const svd_work *w, int i) {
  return w->vectors + (size_t)i * w->stride;
}

LANE_INLINE lanes *rotations_at(const svd_work *w, int i) {
  return vector_at(w, i) + w->length;
}

LANE_INLINE lanes *gram_at(const svd_work *w, int i) {
  return w->gram + (size_t)i * w->count;
}

/* Lanes past the last draw repeat it. */
LANE_INLINE void load_draws(lanes *to, const double *from, int first, int draws) {
  if (first + LANES <= draws) {
    *to = *(const lanes *)(from + first);
  } else {
    EACH_LANE (lane) (*to)[lane] = from[first + lane < draws ? first + lane : draws - 1];
  }
}

LANE_INLINE void store_draws(double *to, const lanes *from, int first, int draws) {
  if (first + LANES <= draws) {
    *(lanes *)(to + first) = *from;
  } else {
    for (int lane = 0; first + lane < draws; lane++) to[first + lane] = (*from)[lane];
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

LANE_INLINE void add_multiple(lanes *to, const lanes *multiple, const lanes *from, int length) {
  const lanes a = *multiple;
  for (int i = 0; i < length; i++) to[i] += a * from[i];
}

LANE_INLINE void rotate(lanes *x, lanes *y, int length, const lanes *cosine, const lanes *sine) {
  const lanes c = *cosine, s = *sine;
  for (int i = 0; i < length; i++) {
    const lanes u = x[i], v = y[i];
    x[i] = c * u + s * v;
    y[i] = c * v - s * u;
  }
}

LANE_INLINE void load_block(svd_work *w, const parental_set *set, int first, int draws) {
  w->count = shorter_side(set);
  w->stride = set->children + set->parents;
  w->length = w->stride - w->count;
  w->vector = w->count == set->parents ? set->parent : set->child;
  w->place = w->count == set->parents ? set->child : set->parent;
  lanes largest = LANES_OF(1e-300);
  for (int e = 0; e < set->edges; e++) {
    load_draws(&w->entries[e], set->gamma[e], first, draws);
    const lanes size = LANES_ABS(w->entries[e]);
    largest = LANES_IF(size > largest, size, largest);
  }
  const lanes shrink = 1.0 / largest;
  w->scale = largest;
  lanes_clear(w->vectors, (size_t)w->count * w->stride);
  for (int e = 0; e < set->edges; e++) {
    w->entries[e] *= shrink;
    vector_at(w, w->vector[e] - 1)[w->place[e] - 1] = w->entries[e];
  }
  for (int i = 0; i < w->count; i++) rotations_at(w, i)[i] = LANES_OF(1.0);
}

LANE_INLINE void form_gram(svd_work *w, int edges) {
  lanes_clear(w->gram, (size_t)w->count * w->count);
  for (int e = 0; e < edges; e++) {
    lanes *row = gram_at(w, w->vector[e] - 1);
    const lanes entry = w->entries[e], *across = w->vectors + w->place[e] - 1;
    for (int i = 0; i < w->count; i++) row[i] += entry * across[(size_t)i * w->stride];
  }
}

/* Turns x into the v for which I - v v' reflects x onto its first axis, at `image`. */
LANE_INLINE void find_reflection(lanes *x, int length, lanes *image) {
  const lanes sign = LANES_IF(x[0] < 0.0, LANES_OF(-1.0), LANES_OF(1.0));
  lanes norm;
  x[0] += sign * 1e-30;
  dot(&norm, x, x, length);
  lanes_root(&norm);
  *image = -sign * norm;
  x[0] -= *image;
  lanes unit = norm * LANES_ABS(x[0]);
  lanes_inverse_root(&unit);
  for (int i = 0; i < length; i++) x[i] *= unit;
}

/* Householder's reduction of the Gram matrix, whose rows are left holding the reflections. */
LANE_INLINE void tridiagonalise(svd_work *w) {
  const int n = w->count;
  lanes *u = w->sine, overlap;
  for (int k = 1; k < n - 1; k++) {
    lanes *v = gram_at(w, k - 1) + k;
    const int rest = n - k;
    find_reflection(v, rest, &w->off[k - 1]);
    for (int i = 0; i < rest; i++) dot(&u[i], gram_at(w, k + i) + k, v, rest);
    dot(&overlap, u, v, rest);
    overlap *= -0.5;
    add_multiple(u, &overlap, v, rest);
    for (int i = 0; i < rest; i++) {
      lanes *row = gram_at(w, k + i) + k;
      const lanes ui = u[i], vi = v[i];
      for (int j = 0; j < rest; j++) row[j] -= vi * u[j] + ui * v[j];
    }
  }
  w->off[n - 2] = gram_at(w, n - 2)[n - 1];
  for (int i = 0; i < n; i++) w->diagonal[i] = gram_at(w, i)[i];
}

LANE_INLINE void gather_reflections(svd_work *w) {
  for (int k = w->count - 2; k > 0; k--) {
    const lanes *v = gram_at(w, k - 1) + k;
    for (int i = k; i < w->count; i++) {
      dot(&w->sine[i], rotations_at(w, i) + k, v, w->count - k);
      w->sine[i] = -w->sine[i];
    }
    for (int i = k; i < w->count; i++) {
      add_multiple(rotations_at(w, i) + k, &w->sine[i], v, w->count - k);
    }
  }
}

/* The eigenvalue of the 2 x 2 block ending at `last` that is nearer to its corner. */
LANE_INLINE void wilkinson_shift(const svd_work *w, int last, lanes *shift) {
  const lanes gap = 0.5 * (w->diagonal[last - 1] - w->diagonal[last]), off = w->off[last - 1];
  lanes root = gap * gap + off * off;
  lanes_root(&root);
  *shift = w->diagonal[last] + gap - LANES_IF(gap < 0.0, -root, root);
}

/* One shifted QR step on rows 0 to `last`; leaves its rotations in `cosine` and `sine`. They come
 * from the recurrence of leading minors, so that no square root has to wait for the one before. */
LANE_INLINE void qr_step(svd_work *w, int last) {
  lanes shift, *diagonal = w->diagonal, *off = w->off;
  wilkinson_shift(w, last, &shift);
  lanes minor = diagonal[0] - shift, corner = minor, earlier = LANES_OF(1.0);
  lanes square = earlier, inverse = earlier, sine = earlier;
  for (int i = 0; i < last; i++) {
    const lanes b = LANES_IF(LANES_ABS(off[i]) < 1e-17, LANES_OF(1e-17), off[i]);
    const lanes old_inverse = inverse, old_norm = square * inverse, old_corner = corner;
    const lanes next = (diagonal[i + 1] - shift) * minor - b * b * earlier;
    inverse = square = minor * minor + b * b * square;
    lanes_inverse_root(&inverse);
    if (i > 0) off[i - 1] = sine * (square * inverse * old_inverse);
    w->cosine[i] = minor * inverse;
    w->sine[i] = sine = b * old_norm * inverse;
    corner = w->cosine[i] * (next * inverse);
    diagonal[i] = old_corner + diagonal[i + 1] - corner;
    earlier = minor;
    minor = next;
    if (i % 8 == 7) { /* before the minors can underflow */
      earlier *= inverse;
      minor *= inverse;
      square = inverse = LANES_OF(1.0);
    }
  }
  off[last - 1] = sine * minor * inverse;
  diagonal[last] = corner + shift;
}

/* Applies a QR step to the gathered rotations. Each row is finished as the next is read, and two
 * columns go together so that neither waits for its own arithmetic. */
LANE_INLINE void gather_step(svd_work *w, int last) {
  const size_t stride = w->stride;
  const lanes *cosine = w->cosine, *sine = w->sine;
  for (int k = 0; k < w->count; k += 2) {
    lanes *x = rotations_at(w, 0) + k, *y = k + 1 < w->count ? x + 1 : x;
    lanes u = *x, v = *y;
    for (int i = 0; i < last; i++, x += stride, y += stride) {
      const lanes c = cosine[i], s = sine[i], next_u = x[stride], next_v = y[stride];
      *x = c * u + s * next_u;
      *y = c * v + s * next_v;
      u = c * next_u - s * u;
      v = c * next_v - s * v;
    }
    *x = u;
    *y = v;
  }
}

LANE_INLINE void diagonalise(svd_work *w) {
  for (int last = w->count - 1; last > 0; last--) {
    for (int step = 0; step < MAX_QR_STEPS; step++) {
      if (!LANES_ANY(LANES_ABS(w->off[last - 1]) > NEGLIGIBLE)) break;
      qr_step(w, last);
      gather_step(w, last);
    }
  }
}

/* Rotates the vectors by the eigenvectors of their Gram matrix. */
LANE_INLINE void precondition(svd_work *w, int edges) {
  form_gram(w, edges);
  tridiagonalise(w);
  gather_reflections(w);
  diagonalise(w);
  for (int i = 0; i < w->count; i++) {
    lanes *vector = vector_at(w, i);
    const lanes *weights = rotations_at(w, i);
    lanes_clear(vector, w->length);
    for (int e = 0; e < edges; e++) {
      vector[w->place[e] - 1] += w->entries[e] * weights[w->vector[e] - 1];
    }
  }
}

/* Makes vectors i and j orthogonal; returns whether they were not. */
LANE_INLINE int mend_pair(svd_work *w, int i, int j, double shortest) {
  lanes *x = vector_at(w, i), *y = vector_at(w, j), product;
  const lanes a = w->square[i], b = w->square[j];
  dot(&product, x, y, w->length);
  const lane_bits askew = (lane_bits)(a > shortest) & (lane_bits)(b > shortest) &
                          (lane_bits)(product * product > ORTHOGONAL * a * b);
  if (!lanes_any(&askew)) return 0;
  product = LANES_IF(askew, LANES_IF(a < b, -product, product), LANES_OF(0.0));
  const lanes gap = LANES_ABS(a - b) + 1e-150;
  lanes inverse = gap * gap + 4.0 * product * product;
  lanes_inverse_root(&inverse);
  const lanes cosine_squared = 0.5 + 0.5 * gap * inverse;
  lanes secant = cosine_squared;
  lanes_inverse_root(&secant);
  const lanes cosine = cosine_squared * secant, sine = product * inverse * secant;
  rotate(x, y, w->stride, &cosine, &sine);
  dot(&w->square[i], x, x, w->length);
  dot(&w->square[j], y, y, w->length);
  return 1;
}

LANE_INLINE void orthogonalise(svd_work *w, int rank) {
  const double shortest = rank < w->count ? NULL_LENGTH : TINY_LENGTH;
  for (int i = 0; i < w->count; i++) {
    dot(&w->square[i], vector_at(w, i), vector_at(w, i), w->length);
  }
  for (int sweep = 0, mended = 1; mended && sweep < MAX_SWEEPS; sweep++) {
    mended = 0;
    for (int i = 1; i < w->count; i++) {
      for (int j = 0; j < i; j++) mended |= mend_pair(w, i, j, shortest);
    }
  }
}

LANE_INLINE void normalise(svd_work *w) {
  for (int i = 0; i < w->count; i++) {
    lanes inverse = w->square[i], *vector = vector_at(w, i);
    lanes_inverse_root(&inverse);
    for (int k = 0; k < w->length; k++) vector[k] *= inverse;
    w->inverse[i] = inverse;
    w->taken[i] = LANES_OF(0.0);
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
  load_block(w, set, first, p->draws);
  if (w->count > 2) precondition(w, set->edges);
  orthogonalise(w, set->rank);
  normalise(w);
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

/* One allocation, with a margin, so that no two threads write to the same cache line. */
static svd_work work_alloc(size_t count, size_t cells, size_t edges, size_t sums) {
  svd_work w = {.vectors = ALLOC(lanes, cells + (count + 7) * count + edges + sums + 8)};
  /* Lanes that straddle cache lines are slow. */
  w.vectors = (lanes *)((char *)w.vectors + -(uintptr_t)w.vectors % sizeof(lanes));
  w.gram = w.vectors + cells;
  w.entries = w.gram + count * count;
  w.square = w.entries + edges;
  w.inverse = w.square + count;
  w.cosine = w.inverse + count;
  w.sine = w.cosine + count;
  w.taken = w.sine + count;
  w.diagonal = w.taken + count;
  w.off = w.diagonal + count;
  w.sums = w.off + count;
  return w;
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
    job.workspaces[t] = work_alloc(count, cells, edges, problem->mean_count);
  }
  memset(problem->means, 0, sizeof(double) * problem->mean_count);
  run_tasks(owner, job.split.tasks, job.split.cost, factor_task, merge_sums, &job);
}
