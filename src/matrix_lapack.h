/* The inverse of a matrix by R's LAPACK. Call it on the main thread only. */
#ifndef SGDLM_MATRIX_LAPACK_H
#define SGDLM_MATRIX_LAPACK_H

/* Inverts the order x order matrix a in place. Returns its determinant's sign, 0 if singular. */
int lapack_invert(double *a, int order, double *log_determinant);

#endif
