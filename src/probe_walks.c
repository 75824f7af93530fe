/* Gamma^m[k, j] sums the walks of m edges from j down to its parent k, each of which closes a
 * cycle. Three edges down from j meet two edges up from k, so with d parents each a member costs 2
 * d^3.
 *
 * In: Gamma. Out: the sum of those terms at each edge, and the traces of the powers. */
#include "probe_walks.h"

#include <string.h>

#include "tasks.h"

#define MEMBERS_PER_TASK 64

/* One column of a power of Gamma. It is zero between uses. */
typedef struct {
  float *value;
  int count, *reached;
} column;

typedef struct {
  column power[WALK_DEPTH + 1];
  int *listed; /* per member: whether it is in the column being made */
} walk_space;

struct walker {
  host *owner;
  const scaled_graph *graph;
  walk_space *spaces; /* per thread */
  int tasks;
  double *sums, *traces; /* the traces are per task */
};

walker *walker_alloc(host *owner, const scaled_graph *graph) {
  const int size = graph->parents.size, edges = graph->parents.first[size];
  walker *w = ALLOC(walker, 1);
  *w = (walker){.owner = owner,
                .graph = graph,
                .spaces = ALLOC(walk_space, owner->threads),
                .tasks = (size + MEMBERS_PER_TASK - 1) / MEMBERS_PER_TASK};
  w->traces = ALLOC_TABLE(double, w->tasks, LONGEST_CYCLE + 1);
  for (walk_space *ws = w->spaces; ws < w->spaces + owner->threads; ws++) {
    ws->listed = ZEROS(int, size);
    for (int m = 0; m <= WALK_DEPTH; m++) {
      ws->power[m] = (column){ZEROS(float, size), 0, ALLOC(int, edges + 1)};
    }
  }
  return w;
}

/* Rows are met in no order, so they are asked for before they are read. */
LANE_INLINE void prefetch_row(const sparse_matrix *a, int row) {
  __builtin_prefetch(a->column + a->first[row]);
  __builtin_prefetch(a->value + a->first[row]);
  __builtin_prefetch(a->column + a->first[row + 1]);
  __builtin_prefetch(a->value + a->first[row + 1]);
}

/* to <- Gamma from. With `listed`, no member is in to->reached twice. */
LANE_INLINE void step_down(const sparse_matrix *children, const column *from, int *listed,
                           column *to) {
  int count = 0;
  for (int i = 0; i < from->count; i++) prefetch_row(children, from->reached[i]);
  for (int i = 0; i < from->count; i++) {
    const int parent = from->reached[i], end = children->first[parent + 1];
    const float weight = from->value[parent];
    for (int e = children->first[parent]; e < end; e++) {
      const int child = to->reached[count] = children->column[e];
      to->value[child] += children->value[e] * weight;
      count += !listed || !listed[child];
      if (listed) listed[child] = 1;
    }
  }
  to->count = count;
  for (int i = 0; listed && i < count; i++) listed[to->reached[i]] = 0;
}

/* Entry k of Gamma x and of Gamma^2 x. */
static void step_up(const sparse_matrix *parents, const float *x, int k, float *images) {
  float once = 0, twice = 0;
  for (int e = parents->first[k]; e < parents->first[k + 1]; e++)
    prefetch_row(parents, parents->column[e]);
  for (int e = parents->first[k]; e < parents->first[k + 1]; e++) {
    const int l = parents->column[e];
    float sum = 0;
    for (int f = parents->first[l]; f < parents->first[l + 1]; f++) {
      sum += parents->value[f] * x[parents->column[f]];
    }
    once += parents->value[e] * x[l];
    twice += parents->value[e] * sum;
  }
  images[0] = once;
  images[1] = twice;
}

static void walk_from(const walker *w, const walk_space *ws, int j, double *traces) {
  const sparse_matrix *parents = &w->graph->parents, *children = &w->graph->children;
  column power[WALK_DEPTH + 1];
  memcpy(power, ws->power, sizeof power);
  power[0].value[j] = 1;
  power[0].reached[power[0].count++] = j;
  for (int m = 1; m < WALK_DEPTH; m++) step_down(children, &power[m - 1], ws->listed, &power[m]);
  step_down(children, &power[WALK_DEPTH - 1], NULL, &power[WALK_DEPTH]);
  for (int e = parents->first[j]; e < parents->first[j + 1]; e++) {
    const int k = parents->column[e];
    float terms[LONGEST_CYCLE];
    double sum = 0;
    for (int m = 1; m <= WALK_DEPTH; m++) terms[m] = power[m].value[k];
    step_up(parents, power[WALK_DEPTH].value, k, terms + WALK_DEPTH + 1);
    for (int m = 1; m < LONGEST_CYCLE; m++) {
      sum += terms[m];
      traces[m + 1] += (double)parents->value[e] * terms[m];
    }
    w->sums[e] = sum;
  }
  for (const column *c = power; c <= power + WALK_DEPTH; c++) {
    for (int i = 0; i < c->count; i++) c->value[c->reached[i]] = 0;
  }
}

static void walk_task(void *context, int index, int thread) {
  const walker *w = context;
  const int begin = index * MEMBERS_PER_TASK, size = w->graph->parents.size;
  double traces[LONGEST_CYCLE + 1] = {0};
  for (int j = begin; j < begin + MEMBERS_PER_TASK && j < size; j++) {
    walk_from(w, &w->spaces[thread], j, traces);
  }
  memcpy(w->traces + (size_t)index * (LONGEST_CYCLE + 1), traces, sizeof traces);
}

void sum_short_walks(walker *w, double *sums, double *traces) {
  const sparse_matrix *parents = &w->graph->parents;
  const double degree = (double)parents->first[parents->size] / parents->size;
  w->sums = sums;
  run_tasks(w->owner, w->tasks, MEMBERS_PER_TASK * (100 + 3 * degree * degree * degree), walk_task,
            NULL, w);
  for (int m = 0; m <= LONGEST_CYCLE; m++) {
    traces[m] = 0;
    for (int task = 0; task < w->tasks; task++)
      traces[m] += w->traces[task * (LONGEST_CYCLE + 1) + m];
  }
}
