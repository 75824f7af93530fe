/* Block = U D V'. The vectors along the block's longer side are rotated until they are
 * orthogonal. Each carries a row of the identity behind it, which gathers the rotations and so
 * becomes the singular vector of the shorter side.
 *
 * The eigenvectors of the Gram matrix do nearly all of this cheaply, but lose the small singular
 * values. One-sided Jacobi then checks every pair, and mends what is left.
 *
 * In: a draw of the block in each lane. Out: its singular values and vectors. */
#include "factors_svd.h"

#include "host.h"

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

LANE_INLINE lanes *rotations_at(const svd_work *w, int i) {
  return vector_at(w, i) + w->length;
}

LANE_INLINE lanes *gram_at(const svd_work *w, int i) {
  return w->gram + (size_t)i * w->count;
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

LANE_KERNEL(svd_decompose, (svd_work * shared, const parental_set *set, int first, int draws),
            (shared, set, first, draws)) {
  /* A local copy cannot alias the lanes, so its fields stay in registers. */
  svd_work w = *shared;
  load_block(&w, set, first, draws);
  if (w.count > 2) precondition(&w, set->edges);
  orthogonalise(&w, set->rank);
  normalise(&w);
  *shared = w;
}

svd_work svd_alloc(size_t count, size_t cells, size_t edges, size_t sums) {
  const svd_work w = {.vectors = ALLOC(lanes, cells),
                      .gram = ALLOC_TABLE(lanes, count, count),
                      .entries = ALLOC(lanes, edges),
                      .square = ALLOC(lanes, count),
                      .inverse = ALLOC(lanes, count),
                      .cosine = ALLOC(lanes, count),
                      .sine = ALLOC(lanes, count),
                      .taken = ALLOC(lanes, count),
                      .diagonal = ALLOC(lanes, count),
                      .off = ALLOC(lanes, count),
                      .sums = ALLOC(lanes, sums)};
  return w;
}
