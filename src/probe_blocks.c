/* Products and solutions of a sparse matrix with blocks, each of a cost linear in the edges.
 *
 * In: a matrix by rows, and blocks. Out: blocks, or their inner products. */
#include "probe_blocks.h"

#define PATIENCE 200

typedef octet vector;
typedef octet_bits vector_bits;
typedef sparse_matrix iteration_system;
#define WEIGHTED(sys, i, x) (x)

/* image may be x, and then each row sees the rows before it. */
LANE_INLINE void add_product(const sparse_matrix *a, const octet *right, const octet *x,
                             octet *image) {
  const int size = a->size, *first = a->first, *column = a->column;
  const float *value = a->value;
  for (int i = 0, e = 0; i < size; i++) {
    const int end = first[i + 1];
    octet even = right ? right[i] : OCTET_ZERO, odd = OCTET_ZERO;
    for (; e + 1 < end; e += 2) {
      even += value[e] * x[column[e]];
      odd += value[e + 1] * x[column[e + 1]];
    }
    for (; e < end; e++) even += value[e] * x[column[e]];
    image[i] = even + odd;
  }
}

LANE_INLINE void sweep(const sparse_matrix *a, const octet *right, octet *x) {
  add_product(a, right, x, x);
}

#include "iteration.h"

LANE_KERNEL(block_signs, (int size, uint64_t key, octet *x), (size, key, x)) {
  const octet_bits place = {1, 2, 4, 8, 16, 32, 64, 128}, one = (octet_bits)(OCTET_ZERO + 1.0F);
  uint64_t bits = 0;
  for (int i = 0; i < size; i++, bits >>= OCTET) {
    if (i % OCTET == 0) bits = random_key(key, i);
    x[i] = (octet)(one | (((place & (int32_t)(bits & UINT8_MAX)) != 0) & INT32_MIN));
  }
}

LANE_KERNEL(block_multiply, (const sparse_matrix *a, const octet *x, octet *image), (a, x, image)) {
  add_product(a, NULL, x, image);
}

void block_power(const sparse_matrix *a, int power, const octet *x, octet *image, octet *spare) {
  for (; power > 0; power--) {
    octet *next = power % 2 ? image : spare;
    block_multiply(a, x, next);
    x = next;
  }
}

LANE_KERNEL(block_solve,
            (const sparse_matrix *a, const octet *right, float tolerance, octet *work,
             int *converged),
            (a, right, tolerance, work, converged)) {
  const octet fall = OCTET_ZERO + tolerance * tolerance;
  *converged = iterate(a, a->size, right, &fall, PATIENCE, work);
}

/* The eight sums are written out, as -O2 does not unroll a loop into registers. */
LANE_KERNEL(block_inner, (int size, const octet *x, const octet *y, octet *product),
            (size, x, y, product)) {
  octet s0 = OCTET_ZERO, s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
  for (int i = 0; i < size; i++) {
    const float *left = (const float *)&x[i];
    const octet right = y[i];
    s0 += left[0] * right, s1 += left[1] * right, s2 += left[2] * right, s3 += left[3] * right;
    s4 += left[4] * right, s5 += left[5] * right, s6 += left[6] * right, s7 += left[7] * right;
  }
  const octet sums[OCTET] = {s0, s1, s2, s3, s4, s5, s6, s7};
  memcpy(product, sums, sizeof sums);
}

LANE_KERNEL(block_subtract, (int size, const octet *x, const octet *product, octet *y),
            (size, x, product, y)) {
  octet p[OCTET];
  memcpy(p, product, sizeof p);
  for (int i = 0; i < size; i++) {
    const float *w = (const float *)&x[i];
    y[i] -= ((w[0] * p[0] + w[1] * p[1]) + (w[2] * p[2] + w[3] * p[3])) +
            ((w[4] * p[4] + w[5] * p[5]) + (w[6] * p[6] + w[7] * p[7]));
  }
}

void block_project(int size, const octet *basis, int count, octet *y) {
  octet product[OCTET];
  for (int b = 0; b < count; b++, basis += size) {
    block_inner(size, basis, y, product);
    block_subtract(size, basis, product, y);
  }
}

LANE_KERNEL(block_dot, (int size, const octet *x, const octet *y, octet *dot), (size, x, y, dot)) {
  octet sum = OCTET_ZERO;
  for (int i = 0; i < size; i++) sum += x[i] * y[i];
  *dot = sum;
}
