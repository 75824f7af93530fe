/* P A = L U by dgetrf, then the inverse by dgetri; log |det| is the sum of log |U[k, k]|.
 *
 * In: A, by rows or by columns. Out: its inverse, stored in the same way, and log |det|. */
#include "matrix_lapack.h"

#include <math.h>

#define USE_FC_LEN_T
#include <R_ext/Lapack.h>
#include <R_ext/Memory.h>
#include <R_ext/Utils.h>

#include "host.h"

int lapack_invert(double *a, int order, double *log_determinant) {
  const void *mark = vmaxget();
  const int length = 64 * order;
  int *swaps = ALLOC(int, order), info, sign = 1;
  F77_CALL(dgetrf)(&order, &order, a, &order, swaps, &info);
  *log_determinant = 0;
  for (int k = 0; k < order; k++) {
    const double value = a[(size_t)k * order + k];
    if ((swaps[k] != k + 1) != (value < 0)) sign = -sign;
    *log_determinant += log(fabs(value));
  }
  R_CheckUserInterrupt();
  if (info == 0) F77_CALL(dgetri)(&order, a, &order, swaps, ALLOC(double, length), &length, &info);
  vmaxset(mark);
  return info == 0 && isfinite(*log_determinant) ? sign : 0;
}
