#include "host.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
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
/* A forked child hangs in GCC's OpenMP if its parent has used it, through any package. This is the
 * one process that may use threads, or 0. */
static pid_t threaded_process;

/* Linux's flag PF_FORKNOEXEC, in the ninth field of a process's status. */
#define FORKED_WITHOUT_EXEC 0x40
#define FLAGS_FIELD 9

/* Only Linux can say. The OpenMP of macOS and the BSDs is LLVM's, which survives a fork. */
static int was_forked(void) {
  char line[512];
  FILE *file = fopen("/proc/self/stat", "r");
  if (!file) return 0;
  /* The second field is a name in brackets, which may hold spaces. */
  const char *at = fgets(line, sizeof line, file) ? strrchr(line, ')') : NULL;
  (void)fclose(file);
  for (int field = 2; at && field < FLAGS_FIELD; field++) at = strchr(at + 1, ' ');
  return at && (strtoul(at, NULL, 10) & FORKED_WITHOUT_EXEC);
}

void host_load(void) {
  threaded_process = was_forked() ? 0 : getpid();
}

static int may_use_threads(void) {
  return getpid() == threaded_process;
}
#else
void host_load(void) {
}

static int may_use_threads(void) {
#ifdef _OPENMP
  return 1;
#else
  return 0;
#endif
}
#endif

/* Every thread count is decided here. */
static int usable_threads(int wanted) {
  if (!may_use_threads()) return 1;
  return wanted < MAX_THREADS ? wanted : MAX_THREADS;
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
