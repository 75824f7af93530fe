#include "host.h"

#include <math.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

#ifndef _WIN32
#include <sys/types.h>
#include <unistd.h>
#endif

#include "host_error.h"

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

host host_start(int threads, int lapack_from, void *progress) {
  const host owner = {.threads = usable_threads(threads),
                      .lapack_from = lapack_from,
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
