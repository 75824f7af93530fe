/* Half of a list has the largest correlations r with the series. The rest have the largest partial
 * correlations given the common factor, (r - l_j l_k) / sqrt((1 - l_j^2) (1 - l_k^2)), as a market
 * would hide them. A pair costs one inner product in single precision, and none is stored.
 *
 * In: standardised series, and which may be parents of which. Out: a list for each series. */
#include "shortlist.h"

#include <math.h>
#include <stdlib.h>

#include "probe_blocks.h"
#include "special.h"
#include "tasks.h"

#define BLOCKS_PER_TASK 4
enum { SERIES_PER_TASK = BLOCKS_PER_TASK * OCTET };
/* A series that is all but the factor itself has no partial correlation to speak of. */
#define MIN_OWN_SHARE 0.01

enum { PLAIN, PARTIAL, MEASURES };

/* The best so far, best first. */
typedef struct {
  float *size;
  int *series;
} leaders;

typedef struct {
  const shortlist_problem *problem;
  int blocks;
  octet *values;    /* per block of series: an octet per time */
  float *own_scale; /* per series: 1 / sqrt(1 - l^2) */
  float *sizes;     /* per thread, series of its task and measure: the leaders */
  int *series;
  int *lists;
} lister;

static int contains(const series_set *set, int series) {
  if (set->count <= 0) return set->count < 0;
  return bsearch(&series, set->members, set->count, sizeof(int), compare_ints) != NULL;
}

static leaders leaders_of(const lister *l, int thread, int j, int measure) {
  const size_t list = ((size_t)thread * SERIES_PER_TASK + j % SERIES_PER_TASK) * MEASURES + measure;
  return (leaders){l->sizes + list * l->problem->length, l->series + list * l->problem->length};
}

static void offer(const shortlist_problem *p, const leaders *best, int j, int k, float size) {
  if (k == j || !p->pool[k] || !contains(&p->allowed[j], k + 1) ||
      contains(&p->forbidden[j], k + 1)) {
    return;
  }
  int at = p->length - 1;
  for (; at > 0 && size > best->size[at - 1]; at--) {
    best->size[at] = best->size[at - 1];
    best->series[at] = best->series[at - 1];
  }
  best->size[at] = size;
  best->series[at] = k + 1;
}

static void compare_blocks(const lister *l, int thread, int mine, int other) {
  const shortlist_problem *p = l->problem;
  const size_t times = p->times;
  const int first = other * OCTET, last = p->length - 1;
  octet correlation[OCTET];
  block_inner(p->times, l->values + mine * times, l->values + other * times, correlation);
  for (int j = mine * OCTET; j < (mine + 1) * OCTET && j < p->series; j++) {
    const leaders plain = leaders_of(l, thread, j, PLAIN),
                  partial = leaders_of(l, thread, j, PARTIAL);
    for (int k = first; k < first + OCTET && k < p->series; k++) {
      const float r = correlation[j % OCTET][k - first];
      const float rest = fabsf(r - (float)(p->loading[j] * p->loading[k])) * l->own_scale[k];
      if (fabsf(r) > plain.size[last]) offer(p, &plain, j, k, fabsf(r));
      if (rest > partial.size[last]) offer(p, &partial, j, k, rest);
    }
  }
}

/* Takes from the two measures in turn. */
static void merge_leaders(const lister *l, int thread, int j) {
  const int length = l->problem->length;
  int *list = l->lists + (size_t)j * length, count = 0;
  for (int turn = 0; turn < MEASURES * length && count < length; turn++) {
    const int series = leaders_of(l, thread, j, turn % MEASURES).series[turn / MEASURES];
    int at = 0;
    while (at < count && list[at] != series) at++;
    if (at == count && series > 0) list[count++] = series;
  }
  qsort(list, count, sizeof(int), compare_ints);
  while (count < length) list[count++] = 0;
}

static void shortlist_task(void *context, int index, int thread) {
  const lister *l = context;
  const size_t count = (size_t)SERIES_PER_TASK * MEASURES * l->problem->length;
  const int begin = index * BLOCKS_PER_TASK, end = begin + BLOCKS_PER_TASK;
  for (size_t i = thread * count; i < (thread + 1) * count; i++) {
    l->sizes[i] = -1;
    l->series[i] = 0;
  }
  for (int other = 0; other < l->blocks; other++) {
    for (int mine = begin; mine < end && mine < l->blocks; mine++) {
      compare_blocks(l, thread, mine, other);
    }
  }
  for (int j = begin * OCTET; j < end * OCTET && j < l->problem->series; j++) {
    merge_leaders(l, thread, j);
  }
}

void make_shortlists(host *owner, const shortlist_problem *problem, int *lists) {
  const size_t times = problem->times,
               per_thread = (size_t)SERIES_PER_TASK * MEASURES * problem->length;
  const int blocks = (problem->series + OCTET - 1) / OCTET;
  lister l = {.problem = problem,
              .blocks = blocks,
              .values = host_zeros(blocks, times, sizeof(octet)),
              .own_scale = ALLOC(float, problem->series),
              .sizes = ALLOC_TABLE(float, owner->threads, per_thread),
              .series = ALLOC_TABLE(int, owner->threads, per_thread),
              .lists = lists};
  for (size_t j = 0; j < (size_t)problem->series; j++) {
    for (size_t t = 0; t < times; t++) {
      l.values[j / OCTET * times + t][j % OCTET] = (float)problem->values[j * times + t];
    }
    l.own_scale[j] = (float)(1 / sqrt(fmax(1 - pow(problem->loading[j], 2), MIN_OWN_SHARE)));
  }
  run_tasks(owner, (blocks + BLOCKS_PER_TASK - 1) / BLOCKS_PER_TASK,
            (double)SERIES_PER_TASK * blocks * (double)times, shortlist_task, NULL, &l);
}
