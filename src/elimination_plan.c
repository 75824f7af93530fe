/* Orders the elimination I - Gamma = L U in each component and lists its operations, so that every
 * later determinant, inverse and solution is a run through those lists.
 *
 * Pivots are on the diagonal, by Markowitz's rule: the least (others in the row) x (others in the
 * column). Unlike pivoting by size, that does not depend on values or on units.
 *
 * In: the components and their members' parents. Out: each component's edges, pivots and core. */
#include "elimination_plan.h"

#include <math.h>
#include <string.h>

#include "host.h"
#include "lanes.h"

typedef struct {
  int size;
  int *entry;     /* size x size: first 1 where non-zero, later the entry's index + 1 */
  int *order;     /* members by their first index, in the order of elimination */
  int *in_row;    /* non-zeros left, off the diagonal */
  int *in_column; /* likewise */
  int *local;     /* per series: its index in its component */
  int *list;
} pattern;

static int *cell(const pattern *p, int row, int column) {
  return &p->entry[(size_t)row * p->size + column];
}

static void add_non_zero(pattern *p, int row, int column) {
  if (*cell(p, row, column)) return;
  *cell(p, row, column) = 1;
  p->in_row[row]++;
  p->in_column[column]++;
}

static void read_pattern(pattern *p, const model *m, component *comp) {
  p->size = comp->size;
  memset(p->entry, 0, sizeof(int) * p->size * p->size);
  for (int i = 0; i < p->size; i++) {
    p->local[comp->member[i]] = p->order[i] = i;
    p->in_row[i] = p->in_column[i] = 0;
    *cell(p, i, i) = 1;
  }
  for (int i = 0; i < p->size; i++) {
    const equation *eq = &m->equations[comp->member[i]];
    for (int k = eq->own; k < eq->dim; k++) {
      if (m->equations[eq->source[k]].component != eq->component) continue;
      add_non_zero(p, i, p->local[eq->source[k]]);
      comp->edge_count++;
    }
  }
}

static double pivot_cost(const pattern *p, int step) {
  return (double)p->in_row[p->order[step]] * p->in_column[p->order[step]];
}

/* Lists the later steps that have a non-zero in a step's row, or else in its column. */
static int list_later(const pattern *p, int step, int in_row, int *list) {
  const int k = p->order[step];
  int count = 0;
  for (int i = step + 1; i < p->size; i++) {
    if (in_row ? *cell(p, k, p->order[i]) : *cell(p, p->order[i], k)) list[count++] = i;
  }
  return count;
}

static void fill_in(pattern *p, int step) {
  const int across = list_later(p, step, 1, p->list);
  const int down = list_later(p, step, 0, p->list + across);
  for (int a = 0; a < across; a++) p->in_column[p->order[p->list[a]]]--;
  for (int d = 0; d < down; d++) {
    const int row = p->order[p->list[across + d]];
    p->in_row[row]--;
    for (int a = 0; a < across; a++) add_non_zero(p, row, p->order[p->list[a]]);
  }
}

/* Returns how many members are cheaper to eliminate one by one than in a dense core. */
static int choose_order(pattern *p) {
  for (int step = 0; step < p->size; step++) {
    int best = step;
    for (int i = step + 1; i < p->size; i++) {
      if (pivot_cost(p, i) < pivot_cost(p, best)) best = i;
    }
    const double left = p->size - step;
    if (p->size > SMALL_COMPONENT && pivot_cost(p, best) > fmin(0.1 * left * left, 2e4))
      return step;
    const int chosen = p->order[best];
    p->order[best] = p->order[step];
    p->order[step] = chosen;
    fill_in(p, step);
  }
  return p->size;
}

static int *ordered_cell(const pattern *p, int row, int column) {
  return cell(p, p->order[row], p->order[column]);
}

static void number_entries(pattern *p, component *comp) {
  int count = 0;
  comp->pivots = ALLOC(pivot, comp->sparse);
  for (int k = 0; k < comp->sparse; k++) {
    pivot *step = &comp->pivots[k];
    step->entry = count;
    step->row_count = list_later(p, k, 1, p->list);
    step->column_count = list_later(p, k, 0, p->list + step->row_count);
    const int others = step->row_count + step->column_count;
    step->others = memcpy(ALLOC(int, others), p->list, sizeof(int) * others);
    *ordered_cell(p, k, k) = ++count;
    for (int i = 0; i < step->row_count; i++) *ordered_cell(p, k, p->list[i]) = ++count;
    for (int i = step->row_count; i < others; i++) *ordered_cell(p, p->list[i], k) = ++count;
  }
  comp->core = comp->size - comp->sparse;
  comp->stride = (comp->core + LANES - 1) / LANES * LANES;
  comp->core_entry = count;
  comp->entries = count + comp->stride * comp->stride;
  for (int i = 0; i < comp->core; i++) {
    for (int j = 0; j < comp->core; j++) {
      *ordered_cell(p, comp->sparse + i, comp->sparse + j) = count + i * comp->stride + j + 1;
    }
  }
}

static void list_targets(const pattern *p, component *comp) {
  comp->operations = comp->entries + pow(comp->core, 3) / 3;
  for (int k = 0; k < comp->sparse; k++) {
    pivot *step = &comp->pivots[k];
    int *target = ALLOC_TABLE(int, step->column_count, step->row_count);
    step->targets = target;
    for (int i = 0; i < step->column_count; i++) {
      for (int j = 0; j < step->row_count; j++) {
        *target++ = *ordered_cell(p, step->others[step->row_count + i], step->others[j]) - 1;
      }
    }
    comp->operations += (double)step->column_count * step->row_count;
  }
}

static void list_edges(pattern *p, const model *m, component *comp) {
  for (int i = 0; i < p->size; i++) p->list[i] = comp->member[p->order[i]];
  for (int i = 0; i < p->size; i++) p->local[comp->member[i] = p->list[i]] = i;
  comp->first_edge = ZEROS(int, p->size + 1);
  comp->diagonal = ALLOC(int, p->size);
  comp->edges = ALLOC(edge, comp->edge_count);
  int count = 0;
  for (int i = 0; i < p->size; i++) {
    const equation *eq = &m->equations[comp->member[i]];
    for (int k = eq->own; k < eq->dim; k++) {
      if (m->equations[eq->source[k]].component != eq->component) continue;
      const int parent = p->local[eq->source[k]];
      comp->edges[count++] = (edge){parent, k, *ordered_cell(p, i, parent) - 1};
    }
    comp->first_edge[i + 1] = count;
    comp->diagonal[i] = *ordered_cell(p, i, i) - 1;
  }
}

void plan_eliminations(model *m) {
  const size_t size = m->max_size;
  pattern p = {0,
               ALLOC_TABLE(int, size, size),
               ALLOC(int, size),
               ALLOC(int, size),
               ALLOC(int, size),
               ALLOC(int, m->q),
               ALLOC(int, 2 * size)};
  m->max_edges = m->max_entries = 0;
  for (int c = 0; c < m->component_count; c++) {
    component *comp = &m->components[c];
    if (comp->size == 1) continue;
    read_pattern(&p, m, comp);
    comp->sparse = choose_order(&p);
    number_entries(&p, comp);
    list_targets(&p, comp);
    list_edges(&p, m, comp);
    if (comp->edge_count > m->max_edges) m->max_edges = comp->edge_count;
    if (comp->entries > m->max_entries) m->max_entries = comp->entries;
  }
}
