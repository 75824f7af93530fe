/* A plan depends on a component's members, its edges and the budget alone, and costs most of a step
 * to make. All three are compared in full, so a recalled plan is the one that would have been made,
 * and no result depends on what ran before.
 *
 * In: a component and its plan. Out: a copy of that plan, which the cache may then forget safely.
 */
#include "elimination_cache.h"

#include <stdlib.h>
#include <string.h>

#include "host.h"

#define SLOTS 8
#define MAX_SLOT_BYTES ((size_t)1 << 23)

typedef struct {
  char *store; /* of all the arrays below; NULL if the slot is empty */
  size_t bytes;
  double budget;
  component unplanned, plan;
} slot;

static slot slots[SLOTS];
static int oldest;

/* Hands out a store piece by piece. Without a store it only counts. */
typedef struct {
  char *store;
  size_t used;
} packer;

static void *pack(packer *to, const void *from, size_t count, size_t size) {
  const size_t bytes = count * size, at = to->used;
  to->used += (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
  return to->store && bytes > 0 ? memcpy(to->store + at, from, bytes) : NULL;
}

static component pack_component(packer *to, const component *from) {
  component copy = *from;
  copy.member = pack(to, from->member, from->size, sizeof(int));
  copy.first_edge = pack(to, from->first_edge, from->size + 1, sizeof(int));
  copy.edges = pack(to, from->edges, from->edge_count, sizeof(edge));
  copy.diagonal = pack(to, from->diagonal, from->diagonal ? from->size : 0, sizeof(int));
  copy.pivots = pack(to, from->pivots, from->sparse, sizeof(pivot));
  for (int k = 0; k < from->sparse; k++) {
    pivot step = from->pivots[k];
    step.others = pack(to, step.others, step.row_count + step.column_count, sizeof(int));
    step.targets = pack(to, step.targets, (size_t)step.row_count * step.column_count, sizeof(int));
    if (copy.pivots) copy.pivots[k] = step;
  }
  return copy;
}

static int is_same(const component *a, const component *b) {
  return a->size == b->size && a->edge_count == b->edge_count &&
         memcmp(a->member, b->member, sizeof(int) * a->size) == 0 &&
         memcmp(a->first_edge, b->first_edge, sizeof(int) * a->size) == 0 &&
         memcmp(a->edges, b->edges, sizeof(edge) * a->edge_count) == 0;
}

int recall_plan(const component *unplanned, double budget, component *plan) {
  for (const slot *kept = slots; kept < slots + SLOTS; kept++) {
    if (!kept->store || kept->budget != budget || !is_same(&kept->unplanned, unplanned)) continue;
    packer to = {ALLOC(char, kept->bytes), 0};
    *plan = pack_component(&to, &kept->plan);
    return 1;
  }
  return 0;
}

void remember_plan(const component *unplanned, double budget, const component *plan) {
  if (unplanned->size <= SMALL_COMPONENT) return;
  packer counter = {NULL, 0};
  pack_component(&counter, unplanned);
  pack_component(&counter, plan);
  packer to = {counter.used <= MAX_SLOT_BYTES ? malloc(counter.used) : NULL, 0};
  if (!to.store) return;
  slot *kept = &slots[oldest];
  oldest = (oldest + 1) % SLOTS;
  free(kept->store);
  *kept = (slot){.store = to.store, .bytes = counter.used, .budget = budget};
  kept->unplanned = pack_component(&to, unplanned);
  kept->plan = pack_component(&to, plan);
}
