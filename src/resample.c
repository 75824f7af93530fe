/* Systematic resampling in place: survivors stay where they are, and their extra copies take the
 * places of the rest. Few particles move, however much each one carries. */
#include <math.h>
#include <string.h>

#include "particles.h"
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

static void choose_ancestors(const filter *f, const double *weights, int count, double total) {
  int *ancestors = f->particles->ancestors, *copies = ancestors + count;
  random_stream stream;
  lanes uniform;
  random_start(&stream, random_key(f->particles->key, UINT32_MAX));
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

static void copy_columns(const filter *f, lanes *table, int columns) {
  const int count = f->blocks * LANES, *ancestors = f->particles->ancestors;
  for (int column = 0; table && column < columns; column++) {
    double *x = (double *)(table + (size_t)column * f->blocks);
    for (int i = 0; i < count; i++) x[i] = x[ancestors[i]];
  }
}

static void copy_member(void *context, int index, int thread) {
  (void)thread;
  const filter *f = context;
  const particle_set *p = f->particles;
  const int j = p->members[index].series;
  const equation *eq = &f->m->equations[j];
  copy_columns(f, p->values[j], 1);
  if (p->out) copy_columns(f, p->out[j], eq->dim + DRAW_EXTRAS);
  for (int i = 0; f->paths && i < f->blocks * LANES; i++) {
    const int donor = p->ancestors[i];
    if (donor == i) continue;
    double *to = (double *)particle_state(f, 0, i / LANES, j) + i % LANES;
    const double *from = (double *)particle_state(f, 0, donor / LANES, j) + donor % LANES;
    for (int k = 0; k < eq->size * LANES; k += LANES) to[k] = from[k];
  }
}

double resample_particles(filter *f) {
  particle_set *p = f->particles;
  const int count = f->blocks * LANES;
  const double *log_weights = (const double *)p->log_weights;
  double top = -INFINITY, bottom = INFINITY, total = 0, square = 0;
  for (int i = 0; i < count; i++) {
    top = log_weights[i] > top ? log_weights[i] : top;
    bottom = log_weights[i] < bottom ? log_weights[i] : bottom;
  }
  if (top == -INFINITY) filter_fail(f, STEP_NO_WEIGHT, p->members[0].series);
  p->resampled = top > bottom;
  if (!p->resampled) {
    f->report.ess = fmin(f->report.ess, 1);
    return top;
  }
  if (!p->out) f->report.tail_index = tail_index(log_weights, count, p->scratch);
  for (int i = 0; i < count; i++) {
    total += p->scratch[i] = exp(log_weights[i] - top);
    square += p->scratch[i] * p->scratch[i];
  }
  f->report.ess = fmin(f->report.ess, total * total / square / count);
  f->report.joint_ess *= total * total / square / count;
  choose_ancestors(f, p->scratch, count, total);
  run_tasks(f->owner, p->member_count, (double)count * (double)p->sum_count / p->member_count,
            copy_member, NULL, f);
  for (int i = 0; i < p->lagged_count; i++) {
    copy_columns(f, f->memory.recent[p->lagged[i]], f->m->equations[p->lagged[i]].reach);
  }
  return top + log(total / count);
}

static void fill_column(const filter *f, lanes *column, double value) {
  for (int block = 0; block < f->blocks; block++) column[block] = LANES_OF(value);
}

static void shift_series(filter *f, int j, int reach) {
  particle_set *p = f->particles;
  const size_t blocks = f->blocks;
  lanes *recent = f->memory.recent[j];
  if (recent) {
    memmove(recent + blocks, recent, sizeof(lanes) * blocks * (reach - 1));
  } else {
    if (!p->lag_store[j]) p->lag_store[j] = ALLOC_TABLE(lanes, reach, blocks);
    recent = f->memory.recent[j] = p->lag_store[j];
    for (int lag = 1; lag < reach; lag++) {
      fill_column(f, recent + lag * blocks, panel_at(f, f->data.filled, lag, j));
    }
  }
  if (!p->values[j]) {
    fill_column(f, recent, panel_at(f, f->data.y, 0, j));
    return;
  }
  memcpy(recent, p->values[j], sizeof(lanes) * blocks);
  memcpy(p->scratch, p->values[j], sizeof(lanes) * blocks);
  f->data.filled[(size_t)j * f->data.rows + f->row] =
      select_rank(p->scratch, f->blocks * LANES, f->blocks * LANES / 2);
}

void shift_recent(filter *f) {
  for (int j = 0; j < f->m->q; j++) {
    const int reach = f->m->equations[j].reach;
    int needed = 0;
    for (int lag = 0; lag < reach; lag++) needed |= is_missing(f, lag, j);
    if (!needed) {
      f->memory.recent[j] = NULL;
    } else if (f->memory.recent[j] || f->particles->values[j]) {
      shift_series(f, j, reach);
    }
  }
}
