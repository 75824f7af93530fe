/* Lists the operations of the elimination I - Gamma = L U in each component, so that every later
 * determinant, inverse and solution is a run through those lists. A large component whose
 * elimination would fill in is probed instead.
 *
 * In: the components and their members' parents. Out: each component's edges, pivots and core. */
#include "elimination_plan.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "elimination_cache.h"
#include "elimination_order.h"
#include "host.h"
#include "lanes.h"
#include "special.h"

/* Up to this size an elimination is always cheap enough. */
#define ALWAYS_EXACT 1000
/* Probing a member with d parents costs about these times d and d^3, in sparse operations. */
#define PROBING_PER_EDGE 300
#define PROBING_PER_WALK 0.5

/* `local` is workspace, per series. */
static void list_edges(const model *m, component *comp, int *local) {
  int count = 0;
  for (int i = 0; i < comp->size; i++) {
    const equation *eq = &m->equations[comp->member[i]];
    local[comp->member[i]] = i;
    count += eq->dim - eq->own;
  }
  comp->first_edge = ZEROS(int, comp->size + 1);
  comp->edges = ALLOC(edge, count);
  comp->edge_count = 0;
  for (int i = 0; i < comp->size; i++) {
    const equation *eq = &m->equations[comp->member[i]];
    for (int k = eq->own; k < eq->dim; k++) {
      if (m->equations[eq->source[k]].component != eq->component) continue;
      comp->edges[comp->edge_count] = (edge){local[eq->source[k]], k, comp->edge_count};
      comp->edge_count++;
    }
    comp->first_edge[i + 1] = comp->edge_count;
  }
}

static component reordered(const component *comp, const elimination_order *order) {
  component to = {.size = comp->size,
                  .member = ALLOC(int, comp->size),
                  .first_edge = ZEROS(int, comp->size + 1),
                  .edges = ALLOC(edge, comp->edge_count),
                  .diagonal = ALLOC(int, comp->size),
                  .sparse = order->sparse,
                  .pivots = ALLOC(pivot, order->sparse),
                  .core = comp->size - order->sparse};
  for (int i = 0; i < to.size; i++) {
    const int from = order->order[i];
    to.member[i] = comp->member[from];
    for (int e = comp->first_edge[from]; e < comp->first_edge[from + 1]; e++) {
      to.edges[to.edge_count++] =
          (edge){order->position[comp->edges[e].parent], comp->edges[e].term, 0};
    }
    to.first_edge[i + 1] = to.edge_count;
  }
  return to;
}

static int *list_positions(const elimination_order *order, const member_list *list, int *out) {
  for (int i = 0; i < list->count; i++) out[i] = order->position[list->items[i]];
  qsort(out, list->count, sizeof(int), compare_ints);
  return out + list->count;
}

static void number_entries(component *comp, const elimination_order *order) {
  int count = 0;
  for (int k = 0; k < comp->sparse; k++) {
    const int across = order->row[order->order[k]].count;
    comp->pivots[k] = (pivot){count, across, order->column[order->order[k]].count, NULL, NULL};
    count += 1 + across + comp->pivots[k].column_count;
  }
  int *others = ALLOC(int, count);
  for (int k = 0; k < comp->sparse; k++) {
    comp->pivots[k].others = others;
    others = list_positions(order, &order->row[order->order[k]], others);
    others = list_positions(order, &order->column[order->order[k]], others);
  }
  comp->stride = (comp->core + LANES - 1) / LANES * LANES;
  comp->core_entry = count;
  comp->entries = count + comp->stride * comp->stride;
}

/* The rows of L are read in order. Each pivot waits in the queue of the next row in its column. */
typedef struct {
  int *entry;       /* per column: its entry in the current row */
  int *head, *next; /* per row, the first pivot that waits for it; per pivot, the next; or -1 */
  int *done;        /* per pivot: how many rows of its column have been read */
  int **targets;    /* per pivot: where its next targets go */
} row_reader;

static void await_next_row(const component *comp, const row_reader *reader, int k) {
  const pivot *step = &comp->pivots[k];
  if (reader->done[k] == step->column_count) return;
  const int row = step->others[step->row_count + reader->done[k]];
  reader->next[k] = reader->head[row];
  reader->head[row] = k;
}

static row_reader start_reader(component *comp) {
  const size_t size = comp->size;
  int *space = ZEROS(int, 4 * size);
  const row_reader reader = {space, space + size, space + 2 * size, space + 3 * size,
                             ALLOC(int *, comp->sparse)};
  size_t count = 0;
  for (int k = 0; k < comp->sparse; k++) {
    count += (size_t)comp->pivots[k].column_count * comp->pivots[k].row_count;
  }
  comp->operations = comp->entries + pow(comp->core, 3) / 3 + (double)count;
  int *targets = ALLOC(int, count);
  memset(reader.head, -1, sizeof(int) * size);
  for (int k = 0; k < comp->sparse; k++) {
    comp->pivots[k].targets = reader.targets[k] = targets;
    targets += (size_t)comp->pivots[k].column_count * comp->pivots[k].row_count;
    await_next_row(comp, &reader, k);
  }
  return reader;
}

static void read_row(const component *comp, const row_reader *reader, int i) {
  for (int k = reader->head[i]; k >= 0; k = reader->next[k]) {
    reader->entry[k] = comp->pivots[k].entry + 1 + comp->pivots[k].row_count + reader->done[k];
  }
  if (i < comp->sparse) {
    const pivot *step = &comp->pivots[i];
    reader->entry[i] = step->entry;
    for (int j = 0; j < step->row_count; j++) reader->entry[step->others[j]] = step->entry + 1 + j;
    return;
  }
  const int first = comp->core_entry + (i - comp->sparse) * comp->stride;
  for (int j = 0; j < comp->core; j++) reader->entry[comp->sparse + j] = first + j;
}

/* Finds the entry of each edge, and of each update that a pivot makes. */
static void locate_entries(component *comp) {
  const row_reader reader = start_reader(comp);
  for (int i = 0; i < comp->size; i++) {
    read_row(comp, &reader, i);
    comp->diagonal[i] = reader.entry[i];
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      comp->edges[e].entry = reader.entry[comp->edges[e].parent];
    }
    for (int k = reader.head[i], later; k >= 0; k = later) {
      const int count = comp->pivots[k].row_count, *others = comp->pivots[k].others;
      int *targets = reader.targets[k];
      for (int j = 0; j < count; j++) targets[j] = reader.entry[others[j]];
      reader.targets[k] += count;
      reader.done[k]++;
      later = reader.next[k];
      await_next_row(comp, &reader, k);
    }
  }
}

static component planned(const component *comp, const elimination_order *order) {
  component exact = reordered(comp, order);
  number_entries(&exact, order);
  locate_entries(&exact);
  return exact;
}

component plan_exact_copy(const component *comp) {
  return planned(comp, order_elimination(orderer_alloc(comp->size), comp, INFINITY));
}

/* Its entries are its edges, then the diagonal. */
static void leave_to_probing(component *comp) {
  comp->probed = 1;
  comp->diagonal = ALLOC(int, comp->size);
  for (int i = 0; i < comp->size; i++) comp->diagonal[i] = comp->edge_count + i;
}

/* How many operations an exact inverse may cost. */
static double exact_budget(const component *comp, inverse_rule rule) {
  if (rule == INVERSE_PROBING && comp->size > SMALL_COMPONENT) return -1;
  if (rule == INVERSE_EXACT || comp->size <= ALWAYS_EXACT) return INFINITY;
  const double degree = (double)comp->edge_count / comp->size;
  return comp->edge_count * (PROBING_PER_EDGE + PROBING_PER_WALK * degree * degree);
}

static void plan_component(orderer *o, component *comp, double budget) {
  const component unplanned = *comp;
  if (recall_plan(&unplanned, budget, comp)) return;
  const elimination_order *order = order_elimination(o, comp, budget);
  if (order) {
    *comp = planned(&unplanned, order);
  } else {
    leave_to_probing(comp);
  }
  remember_plan(&unplanned, budget, comp);
}

void plan_eliminations(model *m) {
  orderer *o = orderer_alloc(m->max_size);
  int *local = ALLOC(int, m->q);
  m->max_edges = m->max_entries = m->max_whole = 0;
  for (component *comp = m->components; comp < m->components + m->component_count; comp++) {
    if (comp->size == 1) continue;
    list_edges(m, comp, local);
    plan_component(o, comp, exact_budget(comp, m->inverse));
    if (comp->probed) {
      /* With no elimination to order them, members go as their states lie, which is far faster. */
      qsort(comp->member, comp->size, sizeof(int), compare_ints);
      list_edges(m, comp, local);
    }
    if (comp->edge_count > m->max_edges) m->max_edges = comp->edge_count;
    if (comp->entries > m->max_entries) m->max_entries = comp->entries;
    if (!is_vast(comp) && comp->size > m->max_whole) m->max_whole = comp->size;
  }
}
