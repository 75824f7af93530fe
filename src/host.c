#define USE_FC_LEN_T
#include <math.h>
#include <string.h>
#include <time.h>

#ifndef _WIN32
#include <sys/types.h>
#include <unistd.h>
#endif

#include "call.h"

#include <R_ext/Lapack.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

#define MAX_THREADS 256
#define CACHE_LINE ((size_t)64)

#if defined(_OPENMP) && !defined(_WIN32)
static pid_t loading_process;
#endif

void host_load(void) {
#if defined(_OPENMP) && !defined(_WIN32)
  loading_process = getpid();
#endif
}

/* Every thread count is decided here. A forked child would hang in its parent's OpenMP. */
static int usable_threads(int wanted) {
#ifndef _OPENMP
  (void)wanted;
  return 1;
#else
#ifndef _WIN32
  if (getpid() != loading_process) return 1;
#endif
  return wanted < MAX_THREADS ? wanted : MAX_THREADS;
#endif
}

host read_host(SEXP control) {
  SEXP progress = field(control, "progress");
  if (progress != R_NilValue && !Rf_isFunction(progress)) refuse("progress");
  const host owner = {.threads = usable_threads(int_field(control, "threads", 1, INT_MAX)),
                      .lapack_from = int_field(control, "lapack_from", 1, INT_MAX),
                      .progress = progress,
                      .reported_at = (double)time(NULL)};
  return owner;
}

void *host_alloc(size_t rows, size_t columns, size_t size) {
  if ((double)rows * (double)columns * (double)size > fmin(0x1p46, (double)(SIZE_MAX / 2))) {
    refuse("size");
  }
  /* Whole cache lines: lanes that straddle two are slow, and so are threads that share one. */
  const size_t bytes = rows * columns * size;
  char *block = R_alloc(bytes + 3 * CACHE_LINE, 1);
  char *start = block + CACHE_LINE - (uintptr_t)block % CACHE_LINE;
#ifdef __SANITIZE_ADDRESS__
  ASAN_POISON_MEMORY_REGION(block, start - block);
  ASAN_POISON_MEMORY_REGION(start + bytes, 2 * CACHE_LINE);
#endif
  return start;
}

void *host_zeros(size_t rows, size_t columns, size_t size) {
  return memset(host_alloc(rows, columns, size), 0, rows * columns * size);
}

void host_poll(host *owner) {
  R_CheckUserInterrupt();
  const double now = (double)time(NULL);
  if (owner->progress == R_NilValue || now == owner->reported_at) return;
  owner->reported_at = now;
  SEXP done = PROTECT(Rf_ScalarReal(owner->done));
  Rf_eval(PROTECT(Rf_lang2(owner->progress, done)), R_BaseEnv);
  UNPROTECT(2);
}

int host_invert(double *a, int order, double *log_determinant) {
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
