/* A component's Gamma as a sparse matrix, and what it does to blocks of eight vectors. */
#ifndef SGDLM_PROBE_BLOCKS_H
#define SGDLM_PROBE_BLOCKS_H

#include "octets.h"
#include "random.h"

typedef struct {
  int size;
  int *first; /* per row, and one past the end */
  int *column;
  float *value;
} sparse_matrix;

/* Gamma with each series in units of its residual standard deviation, and its transpose. */
typedef struct {
  sparse_matrix parents, children;
} scaled_graph;

/* Blocks of workspace for block_solve(). */
#define SOLVE_BLOCKS 6

/* Sets each entry to 1 or -1. */
void block_signs(int size, uint64_t key, octet *x);

/* image <- a x. */
void block_multiply(const sparse_matrix *a, const octet *x, octet *image);

/* image <- a^power x, for a power of 1 or more. `spare` is overwritten, and x is neither. */
void block_power(const sparse_matrix *a, int power, const octet *x, octet *image, octet *spare);

/* Leaves (I - a)^-1 right in the first block of `work`, with a residual of `tolerance` times the
 * right side, unless it does not converge. */
void block_solve(const sparse_matrix *a, const octet *right, float tolerance, octet *work,
                 int *converged);

/* product[i][j] <- the inner product of x's vector i and y's vector j. */
void block_inner(int size, const octet *x, const octet *y, octet *product);

/* y <- y - x product. The two may be the same block. */
void block_subtract(int size, const octet *x, const octet *product, octet *y);

/* Takes from y its part along `count` orthonormal blocks. */
void block_project(int size, const octet *basis, int count, octet *y);

/* The inner product of each vector of x with the same vector of y. */
void block_dot(int size, const octet *x, const octet *y, octet *dot);

#endif
