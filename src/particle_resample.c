/* Systematic resampling: with one uniform u, the first i of N particles get floor(N W_i + u) copies
 * in all, where W_i is their share of the weight. Survivors stay where they are, and their extra
 * copies take the places of the rest, so few particles move, however much each one carries.
 *
 * In: the log weights. Out: equally weighted particles and their ancestors, the log of the mean
 * weight, and the ESS = (sum of w)^2 / (N sum of w^2). */
#include "particle_resample.h"

#include <math.h>
#include <string.h>

#include "posterior_table.h"
#include "special.h"

/* Hill's estimate of the Pareto shape of the largest weights. Above 0.7 their mean is unreliable.
 */
static double tail_index(const double *log_weights, int count, double *scratch) {
  const int tail = (int)fmin(count / 5.0, 3 * sqrt(count));
  memcpy(scratch, log_weights, sizeof(double) * count);
  const double threshold = select_rank(scratch, count, count - tail - 1);
  double sum = 0;
  for (int i = count - tail; i < count; i++) sum += scratch[i] - threshold;
  return threshold == -INFINITY ? INFINITY : sum / tail;
}

/* `ancestors` holds twice `count`: the second half is workspace. */
static void choose_ancestors(uint64_t key, const double *weights, int count, double total,
                             int *ancestors) {
  int *copies = ancestors + count;
  random_stream stream;
  lanes uniform;
  random_start(&stream, random_key(key, UINT32_MAX));
  random_uniform(&stream, &uniform);
  double cumulative = 0;
  for (int i = 0, given = 0; i < count; i++) {
    cumulative += weights[i];
    const int due = (int)(cumulative / total * count + uniform[0]);
    copies[i] = (due < count ? due : count) - given;
    given += copies[i];
  }
  for (int i = 0, donor = 0; i < count; i++) {
    ancestors[i] = i;
    if (copies[i] > 0) continue;
    while (donor < count - 1 && copies[donor] < 2) donor++;
    copies[donor]--;
    ancestors[i] = donor;
  }
}

static void copy_columns(const particle_set *p, lanes *table, int columns) {
  const int count = p->control->blocks * LANES, *ancestors = p->ancestors;
  for (int column = 0; table && column < columns; column++) {
    double *x = (double *)(table + (size_t)column * p->control->blocks);
    for (int i = 0; i < count; i++) x[i] = x[ancestors[i]];
  }
}

static void copy_member(void *context, int index, int thread) {
  (void)thread;
  const particle_set *p = context;
  const int j = p->members[index].series;
  const equation *eq = &p->m->equations[j];
  copy_columns(p, p->values[j], 1);
  if (p->out) copy_columns(p, p->out[j], eq->dim + DRAW_EXTRAS);
  for (int i = 0; p->control->paths && i < p->control->blocks * LANES; i++) {
    const int donor = p->ancestors[i];
    if (donor == i) continue;
    double *to = (double *)particle_state(p, 0, i / LANES, j) + i % LANES;
    const double *from = (double *)particle_state(p, 0, donor / LANES, j) + donor % LANES;
    for (int k = 0; k < eq->size * LANES; k += LANES) to[k] = from[k];
  }
}

double resample_particles(particle_set *p, step_report *report) {
  const int count = p->control->blocks * LANES;
  const double *log_weights = (const double *)p->log_weights;
  double top = -INFINITY, bottom = INFINITY, total = 0, square = 0;
  for (int i = 0; i < count; i++) {
    top = log_weights[i] > top ? log_weights[i] : top;
    bottom = log_weights[i] < bottom ? log_weights[i] : bottom;
  }
  if (top == -INFINITY) report_failure(report, STEP_NO_WEIGHT, p->members[0].series);
  p->resampled = top > bottom;
  if (!p->resampled) {
    report_ess(report, 1);
    return top;
  }
  if (!p->out) report->tail_index = tail_index(log_weights, count, p->scratch);
  for (int i = 0; i < count; i++) {
    total += p->scratch[i] = exp(log_weights[i] - top);
    square += p->scratch[i] * p->scratch[i];
  }
  report_ess(report, total * total / square / count);
  choose_ancestors(p->key, p->scratch, count, total, p->ancestors);
  run_tasks(p->owner, p->member_count, (double)count * (double)p->sum_count / p->member_count,
            copy_member, NULL, p);
  for (int i = 0; i < p->lagged_count; i++) {
    copy_columns(p, p->memory->recent[p->lagged[i]], p->m->equations[p->lagged[i]].reach);
  }
  return top + log(total / count);
}
