/* What the numerical code needs from R. Call these on the main thread only. */
#ifndef SGDLM_HOST_H
#define SGDLM_HOST_H

#include <stddef.h>

typedef struct {
  int threads;
  int lapack_from; /* order from which LAPACK inverts a dense matrix */
  double done;     /* share of the work done, for the progress bar */
  void *progress;
  double reported_at;
} host;

/* Called once, when R loads the package. */
void host_load(void);

/* `progress` is an R function, or R's NULL. The host may have fewer threads than were asked for. */
host host_start(int threads, int lapack_from, void *progress);

/* Memory that R frees when the call ends, also by an error or an interrupt. */
void *host_alloc(size_t rows, size_t columns, size_t size);
void *host_zeros(size_t rows, size_t columns, size_t size);
#define ALLOC(type, count) ((type *)host_alloc(count, 1, sizeof(type)))
#define ALLOC_TABLE(type, rows, columns) ((type *)host_alloc(rows, columns, sizeof(type)))
#define ZEROS(type, count) ((type *)host_zeros(count, 1, sizeof(type)))

/* Reports progress; does not return if the user has interrupted. */
void host_poll(host *owner);

#endif
