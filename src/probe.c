/* With A = (I - Gamma)^-1, any Q, and vectors z of random signs,
 *
 *   A = I + Gamma + ... + Gamma^5 + Gamma^3 A QQ' Gamma^3 + E[Gamma^3 A (I - QQ') z z' Gamma^3].
 *
 * The short walks are summed exactly, and Q holds the dominant modes. So the last term is small,
 * and its mean over a few dozen probes z, at one solution each, has no bias and little noise. A
 * pilot measures that noise for each member. The number of probes is then chosen, and the members
 * that it leaves too noisy get their columns of A solved for, at the least cost in all.
 *
 * In: a component's naive posteriors. Out: A at the edges and on the diagonal, log |det(I - Gamma)|
 * and the errors of both. */
#include "probe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "probe_modes.h"
#include "tasks.h"

/* The standard error allowed to one step, in posterior scales. Errors are independent from step to
 * step. The data cannot tell which way a tight cycle turns, so there they are never forgotten, and
 * over five years of days the worst builds up to 15 to 40 times this. */
#define STEP_TOLERANCE 2e-4
#define LOG_TOLERANCE_PER_MEMBER 2.5e-4
#define PROBE_TOLERANCE 1e-3F
#define PILOT_BLOCKS 4
#define BLOCKS_PER_THREAD 4

typedef struct {
  double variance; /* of one probe, in posterior scales */
  int member;
} noise;

struct prober {
  probe_space space;
  const model *m;
  const component *comp;
  walker *walks;
  int *transposed; /* per edge: its place among the children */
  double *unit;    /* per member: its residual standard deviation */
  double *rest;    /* per edge: the scaled A beyond the short walks */
  noise *noises;   /* per member, and after the pilot the noisiest first */

  /* A wave of blocks runs at once, and each leaves its results in a slot. */
  int slots, first_block, *converged;
  float *products; /* slots x edges */
  float *squares;  /* PILOT_BLOCKS x members x 2: of the probes on the left and on the right */
  int columns;     /* members whose columns are solved for */
  const double *states;
};

static sparse_matrix sparse_alloc(int size, int edges) {
  return (sparse_matrix){size, ZEROS(int, size + 2), ALLOC(int, edges), ALLOC(float, edges)};
}

static void set_pattern(prober *p) {
  const component *comp = p->comp;
  const sparse_matrix *parents = &p->space.graph.parents, *children = &p->space.graph.children;
  memcpy(parents->first, comp->first_edge, sizeof(int) * (comp->size + 1));
  for (int e = 0; e < comp->edge_count; e++) {
    parents->column[e] = comp->edges[e].parent;
    children->first[parents->column[e] + 2]++;
  }
  for (int i = 2; i <= comp->size; i++) children->first[i] += children->first[i - 1];
  for (int i = 0; i < comp->size; i++) {
    for (int e = parents->first[i]; e < parents->first[i + 1]; e++) {
      p->transposed[e] = children->first[parents->column[e] + 1]++;
      children->column[p->transposed[e]] = i;
    }
  }
}

prober *prober_alloc(host *owner, const model *m, const component *comp) {
  const int size = comp->size, edges = comp->edge_count, slots = BLOCKS_PER_THREAD * owner->threads;
  prober *p = ALLOC(prober, 1);
  *p = (prober){.space = {.owner = owner,
                          .graph = {sparse_alloc(size, edges), sparse_alloc(size, edges)},
                          .work = ALLOC(octet *, owner->threads),
                          .basis = ALLOC_TABLE(octet, MODE_BLOCKS, size),
                          .solved = ALLOC_TABLE(octet, MODE_BLOCKS, size)},
                .m = m,
                .comp = comp,
                .transposed = ALLOC(int, edges),
                .unit = ALLOC(double, size),
                .rest = ALLOC(double, edges),
                .noises = ALLOC(noise, size),
                .slots = slots,
                .converged = ALLOC(int, slots),
                .products = ALLOC_TABLE(float, slots, edges),
                .squares = ALLOC_TABLE(float, (size_t)2 * PILOT_BLOCKS, size)};
  for (int t = 0; t < owner->threads; t++) p->space.work[t] = ALLOC_TABLE(octet, PROBE_WORK, size);
  set_pattern(p);
  p->walks = walker_alloc(owner, &p->space.graph);
  return p;
}

static const double *state_of(const prober *p, int i) {
  return p->states + p->m->equations[p->comp->member[i]].at;
}

static void set_coefficients(const prober *p) {
  const component *comp = p->comp;
  const scaled_graph *graph = &p->space.graph;
  for (int i = 0; i < comp->size; i++) p->unit[i] = sqrt(state_of(p, i)[STATE_VARIANCE]);
  for (int i = 0; i < comp->size; i++) {
    const double *mean = state_of(p, i) + STATE_MEAN, inverse = 1 / p->unit[i];
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      const double gamma = mean[comp->edges[e].term] * p->unit[comp->edges[e].parent] * inverse;
      graph->children.value[p->transposed[e]] = graph->parents.value[e] = (float)gamma;
    }
  }
}

/* Sums left[parent] right[child] over a block, at each edge. */
void pair_blocks(const sparse_matrix *parents, const octet *left, const octet *right, float *out);
LANE_KERNEL(pair_blocks,
            (const sparse_matrix *parents, const octet *left, const octet *right, float *out),
            (parents, left, right, out)) {
  for (int j = 0; j < parents->size; j++) {
    for (int e = parents->first[j]; e < parents->first[j + 1]; e++) {
      const octet product = left[parents->column[e]] * right[j];
      out[e] = OCTET_SUM(product);
    }
  }
}

/* An error d in a member's gradient moves its mean by sqrt(d'M d) posterior scales. */
void measure_blocks(const prober *p, const octet *left, const octet *right, float *squares);
LANE_KERNEL(measure_blocks,
            (const prober *p, const octet *left, const octet *right, float *squares),
            (p, left, right, squares)) {
  const component *comp = p->comp;
  for (int j = 0; j < comp->size; j++, squares += 2) {
    const edge *edges = comp->edges + comp->first_edge[j];
    const int count = comp->first_edge[j + 1] - comp->first_edge[j];
    const double *matrix = state_of(p, j) + STATE_MEAN + p->m->equations[comp->member[j]].dim;
    double ratio[MAX_TERMS];
    octet form = OCTET_ZERO;
    for (int a = 0; a < count; a++) {
      const double *row = matrix + packed(edges[a].term, 0);
      ratio[a] = p->unit[edges[a].parent] / p->unit[j];
      octet sum = (float)(0.5 * row[edges[a].term] * ratio[a] * ratio[a]) * left[edges[a].parent];
      for (int b = 0; b < a; b++) {
        sum += (float)(row[edges[b].term] * ratio[a] * ratio[b]) * left[edges[b].parent];
      }
      form += sum * left[edges[a].parent];
    }
    const octet square = right[j] * right[j];
    squares[0] = 2 * OCTET_SUM(form);
    squares[1] = OCTET_SUM(square);
  }
}

static float *slot_products(const prober *p, int slot) {
  return p->products + (size_t)slot * p->comp->edge_count;
}

static void mode_task(void *context, int slot, int thread) {
  const prober *p = context;
  const probe_space *space = &p->space;
  const size_t size = p->comp->size, at = (p->first_block + slot) * size;
  octet *right = space->work[thread];
  block_power(&space->graph.children, WALK_DEPTH, space->basis + at, right, right + size);
  pair_blocks(&space->graph.parents, space->solved + at, right, slot_products(p, slot));
  p->converged[slot] = 1;
}

static void probe_task(void *context, int slot, int thread) {
  const prober *p = context;
  const probe_space *space = &p->space;
  const size_t size = p->comp->size, block = p->first_block + slot;
  octet *left = space->work[thread], *right = left + SOLVE_BLOCKS * size, *start = right + size;
  block_signs((int)size, random_key(space->key, block), left);
  block_power(&space->graph.children, WALK_DEPTH, left, right, start);
  block_project((int)size, space->basis, MODE_BLOCKS, left);
  block_power(&space->graph.parents, WALK_DEPTH, left, start, left + size);
  block_solve(&space->graph.parents, start, PROBE_TOLERANCE, left, &p->converged[slot]);
  pair_blocks(&space->graph.parents, left, right, slot_products(p, slot));
  if (block < PILOT_BLOCKS) measure_blocks(p, left, right, p->squares + 2 * block * size);
}

static void column_task(void *context, int slot, int thread) {
  const prober *p = context;
  const sparse_matrix *parents = &p->space.graph.parents;
  const size_t size = parents->size;
  const int first = (p->first_block + slot) * OCTET;
  const int count = p->columns - first < OCTET ? p->columns - first : OCTET;
  octet *x = memset(p->space.work[thread], 0, sizeof(octet) * size);
  octet *start = x + SOLVE_BLOCKS * size;
  for (int i = 0; i < count; i++) x[p->noises[first + i].member][i] = 1;
  block_power(parents, LONGEST_CYCLE, x, start, x + size);
  block_solve(parents, start, PROBE_TOLERANCE, x, &p->converged[slot]);
  for (int i = 0; i < count; i++) {
    const int j = p->noises[first + i].member;
    for (int e = parents->first[j]; e < parents->first[j + 1]; e++) {
      p->rest[e] = x[parents->column[e]][i];
    }
  }
}

/* Runs a task for each block from `begin` to before `end`. Unless `weight` is 0, their products are
 * added to p->rest with it, in order. Returns whether all converged. */
static int run_blocks(prober *p, task_function run, int begin, int end, double weight) {
  for (p->first_block = begin; p->first_block < end; p->first_block += p->slots) {
    const int count = end - p->first_block < p->slots ? end - p->first_block : p->slots;
    run_tasks(p->space.owner, count, block_cost(&p->space), run, NULL, p);
    for (int slot = 0; slot < count; slot++) {
      if (!p->converged[slot]) return 0;
      const float *products = slot_products(p, slot);
      for (int e = 0; weight > 0 && e < p->comp->edge_count; e++)
        p->rest[e] += weight * products[e];
    }
  }
  return 1;
}

static int noisier_first(const void *first, const void *second) {
  const noise *a = first, *b = second;
  return a->variance != b->variance ? (a->variance < b->variance) - (a->variance > b->variance)
                                    : a->member - b->member;
}

/* The two sides of a probe are nearly independent, so its variance is the product of theirs. */
static void rank_noises(const prober *p) {
  const size_t size = p->comp->size;
  const double pilot = PILOT_BLOCKS * OCTET;
  for (size_t j = 0; j < size; j++) {
    double left = 0, right = 0;
    for (size_t block = 0; block < PILOT_BLOCKS; block++) {
      left += p->squares[2 * (block * size + j)];
      right += p->squares[2 * (block * size + j) + 1];
    }
    const double variance = fabs(left / pilot * right / pilot);
    p->noises[j] = (noise){isnan(variance) ? INFINITY : variance, (int)j};
  }
  qsort(p->noises, size, sizeof(noise), noisier_first);
}

/* Sets p->columns, and returns the blocks of probes that the other members then need. */
static int share_work(prober *p) {
  const int size = p->comp->size, all = (size + OCTET - 1) / OCTET;
  int best = PILOT_BLOCKS, least = all + PILOT_BLOCKS;
  p->columns = size;
  for (int solved = 0; solved < all; solved++) {
    const double probes = p->noises[(size_t)solved * OCTET].variance / pow(STEP_TOLERANCE, 2);
    const double blocks = fmax(ceil(probes / OCTET), PILOT_BLOCKS);
    if (solved + blocks >= least) continue;
    best = (int)blocks;
    least = solved + best;
    p->columns = solved * OCTET;
  }
  return best;
}

/* Sets p->rest and returns its error, which is infinite on failure. */
static double estimate_rest(prober *p, int most) {
  const component *comp = p->comp;
  memset(p->rest, 0, sizeof(double) * comp->edge_count);
  if (!run_blocks(p, probe_task, 0, PILOT_BLOCKS, 1)) return INFINITY;
  rank_noises(p);
  const int blocks = share_work(p), probes = blocks * OCTET;
  if (probes + p->columns > most || !run_blocks(p, probe_task, PILOT_BLOCKS, blocks, 1)) {
    return INFINITY;
  }
  for (int e = 0; e < comp->edge_count; e++) p->rest[e] /= probes;
  run_blocks(p, mode_task, 0, MODE_BLOCKS, 1);
  if (!run_blocks(p, column_task, 0, (p->columns + OCTET - 1) / OCTET, 0)) return INFINITY;
  return p->columns < comp->size ? sqrt(p->noises[p->columns].variance / probes) : 0;
}

int probe_inverse(prober *p, const double *states, uint64_t key, int most, double *derivative,
                  probe_result *result) {
  const component *comp = p->comp;
  const sparse_matrix *parents = &p->space.graph.parents;
  double traces[LONGEST_CYCLE + 1];
  p->states = states;
  p->space.key = key;
  set_coefficients(p);
  if (!find_modes(&p->space)) return 0;
  sum_short_walks(p->walks, derivative, traces);
  result->log_determinant = probe_log_determinant(&p->space, traces, &result->log_error);
  if (!(result->log_error <= LOG_TOLERANCE_PER_MEMBER * comp->size)) return 0;
  result->error = estimate_rest(p, most);
  if (!isfinite(result->error)) return 0;
  /* The diagonal follows from A = I + Gamma A. */
  for (int j = 0; j < comp->size; j++) {
    double diagonal = 1;
    for (int e = parents->first[j]; e < parents->first[j + 1]; e++) {
      const double entry = derivative[e] + p->rest[e];
      diagonal += parents->value[e] * entry;
      derivative[e] = entry * p->unit[parents->column[e]] / p->unit[j];
    }
    derivative[comp->diagonal[j]] = diagonal;
  }
  return 1;
}

void probe_apply(const prober *p, double *x) {
  const probe_space *space = &p->space;
  const int size = p->comp->size;
  octet *start = space->work[0], *sum = start + size, *image = sum + size, product[OCTET];
  double length = 0;
  for (int i = 0; i < size; i++) length = fmax(length, fabs(x[i] / p->unit[i]));
  if (!(length > 0)) return;
  for (int i = 0; i < size; i++) sum[i] = start[i] = (octet){(float)(x[i] / p->unit[i] / length)};
  for (int m = 1; m < WALK_DEPTH; m++) {
    block_multiply(&space->graph.parents, sum, image);
    for (int i = 0; i < size; i++) sum[i][0] = start[i][0] + image[i][0];
  }
  for (size_t b = 0; b < MODE_BLOCKS; b++) {
    block_inner(size, space->basis + b * size, start, product);
    for (int i = 0; i < OCTET; i++) product[i] = -product[i];
    block_subtract(size, space->solved + b * size, product, sum);
  }
  for (int i = 0; i < size; i++) x[i] = sum[i][0] * p->unit[i] * length;
}
