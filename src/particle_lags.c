/* A missing value stays uncertain for as long as an equation reads it as a lag, so its draws are
 * kept that long. Their median stands for it in the filled data.
 *
 * In: this time's resampled draws. Out: the memory's recent draws, moved on by one time. */
#include "particle_lags.h"

#include <string.h>

#include "special.h"

static void fill_column(lanes *column, size_t blocks, double value) {
  for (size_t block = 0; block < blocks; block++) column[block] = LANES_OF(value);
}

static void shift_series(const particle_set *p, int j, int reach) {
  const size_t blocks = p->control->blocks;
  lanes *recent = p->memory->recent[j];
  if (recent) {
    memmove(recent + blocks, recent, sizeof(lanes) * blocks * (reach - 1));
  } else {
    if (!p->lag_store[j]) p->lag_store[j] = ALLOC_TABLE(lanes, reach, blocks);
    recent = p->memory->recent[j] = p->lag_store[j];
    for (int lag = 1; lag < reach; lag++) {
      fill_column(recent + lag * blocks, blocks, p->data->filled[panel_cell(p->data, lag, j)]);
    }
  }
  if (!p->values[j]) {
    fill_column(recent, blocks, p->data->y[panel_cell(p->data, 0, j)]);
    return;
  }
  memcpy(recent, p->values[j], sizeof(lanes) * blocks);
  memcpy(p->scratch, p->values[j], sizeof(lanes) * blocks);
  p->data->filled[panel_cell(p->data, 0, j)] =
      select_rank(p->scratch, p->control->blocks * LANES, p->control->blocks * LANES / 2);
}

void shift_lags(const particle_set *p) {
  for (int j = 0; j < p->m->q; j++) {
    const int reach = p->m->equations[j].reach;
    int needed = 0;
    for (int lag = 0; lag < reach; lag++) needed |= is_missing(p->data, lag, j);
    if (!needed) {
      p->memory->recent[j] = NULL;
    } else if (p->memory->recent[j] || p->values[j]) {
      shift_series(p, j, reach);
    }
  }
}
