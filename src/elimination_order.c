/* Pivots are on the diagonal, by Markowitz's rule: the least (others in the row) x (others in the
 * column). Unlike pivoting by size, that does not depend on values or on units.
 *
 * In: a component's edges. Out: the order, and each pivot's row and column. The work and the memory
 * grow with the entries filled in, not with the square of the members. */
#include "elimination_order.h"

#include <math.h>
#include <string.h>

#include "host.h"

/* The dense core starts when a pivot costs this share of it, or this much outright. */
#define CORE_SHARE 0.1
#define MAX_PIVOT_COST 2e4
/* Inverting a core costs its order cubed times this, in sparse operations. */
#define CORE_OPERATIONS 0.04
#define MIN_CAPACITY 8

struct orderer {
  elimination_order result;
  int size, step;
  int *in_row, *in_column; /* per member: entries left, off the diagonal */
  size_t *mark, stamp;     /* per member: the last scan of a row that met it */
  double *cost;            /* per position, and infinite if eliminated */
  int leaves, *cheapest;   /* a tournament among the positions; ties go to the first */
  int *store;              /* where lists grow */
  size_t used, capacity;
};

static int power_of_two_from(int size) {
  int power = 1;
  while (power < size) power *= 2;
  return power;
}

orderer *orderer_alloc(int size) {
  const size_t leaves = power_of_two_from(size);
  orderer *o = ALLOC(orderer, 1);
  *o = (orderer){.result = {0, ALLOC(int, size), ALLOC(int, size), ALLOC(member_list, size),
                            ALLOC(member_list, size)},
                 .in_row = ALLOC(int, size),
                 .in_column = ALLOC(int, size),
                 .mark = ZEROS(size_t, size),
                 .cost = ALLOC(double, leaves),
                 .cheapest = ALLOC(int, 2 * leaves)};
  return o;
}

static void grow(orderer *o, member_list *list) {
  list->capacity = list->capacity ? 2 * list->capacity : MIN_CAPACITY;
  if (o->used + list->capacity > o->capacity) {
    o->capacity = 2 * o->capacity + list->capacity + (size_t)8 * MIN_CAPACITY * o->size;
    o->store = ALLOC(int, o->capacity);
    o->used = 0;
  }
  if (list->count > 0) memcpy(o->store + o->used, list->items, sizeof(int) * list->count);
  list->items = o->store + o->used;
  o->used += list->capacity;
}

static inline void append(orderer *o, member_list *list, int member) {
  if (list->count == list->capacity) grow(o, list);
  list->items[list->count++] = member;
}

static inline void add_entry(orderer *o, int row, int column) {
  append(o, &o->result.row[row], column);
  append(o, &o->result.column[column], row);
  o->in_row[row]++;
  o->in_column[column]++;
}

static void play(const orderer *o, size_t node) {
  const int first = o->cheapest[2 * node], second = o->cheapest[2 * node + 1];
  o->cheapest[node] = o->cost[second] < o->cost[first] ? second : first;
}

static double pivot_cost(const orderer *o, int at) {
  if (at < o->step || at >= o->size) return INFINITY;
  return (double)o->in_row[o->result.order[at]] * o->in_column[o->result.order[at]];
}

static void update_cost(const orderer *o, int at) {
  o->cost[at] = pivot_cost(o, at);
  for (int node = (o->leaves + at) / 2; node > 0; node /= 2) {
    const int before = o->cheapest[node];
    play(o, node);
    if (o->cheapest[node] == before && before != at) return;
  }
}

static void start_order(orderer *o, const component *comp) {
  o->size = comp->size;
  o->leaves = power_of_two_from(comp->size);
  o->step = 0;
  o->used = 0;
  for (int i = 0; i < o->size; i++) {
    o->result.order[i] = o->result.position[i] = i;
    o->result.row[i] = o->result.column[i] = (member_list){0};
    o->in_row[i] = o->in_column[i] = 0;
  }
  for (int i = 0; i < o->size; i++) {
    for (int e = comp->first_edge[i]; e < comp->first_edge[i + 1]; e++) {
      add_entry(o, i, comp->edges[e].parent);
    }
  }
  for (int at = 0; at < o->leaves; at++)
    o->cost[o->cheapest[o->leaves + at] = at] = pivot_cost(o, at);
  for (int node = o->leaves - 1; node > 0; node--) play(o, node);
}

/* Drops the eliminated members from a list, and marks the others. */
static void scan(orderer *o, member_list *list) {
  const int step = o->step, *position = o->result.position;
  const size_t stamp = ++o->stamp;
  int count = 0;
  for (int i = 0, end = list->count; i < end; i++) {
    const int member = list->items[count] = list->items[i];
    o->mark[member] = stamp;
    count += position[member] >= step;
  }
  list->count = count;
}

static void eliminate_member(orderer *o, int at) {
  elimination_order *result = &o->result;
  const int chosen = result->order[at], displaced = result->order[o->step];
  result->order[result->position[displaced] = at] = displaced;
  result->order[result->position[chosen] = o->step] = chosen;
  o->step++;
  update_cost(o, o->step - 1);
  update_cost(o, at);
  member_list *across = &result->row[chosen], *down = &result->column[chosen];
  scan(o, across);
  scan(o, down);
  for (int d = 0; d < down->count; d++) {
    const int row = down->items[d];
    scan(o, &result->row[row]);
    o->mark[row] = o->stamp;
    o->in_row[row]--;
    for (int a = 0; a < across->count; a++) {
      if (o->mark[across->items[a]] != o->stamp) add_entry(o, row, across->items[a]);
    }
    update_cost(o, result->position[row]);
  }
  for (int a = 0; a < across->count; a++) {
    o->in_column[across->items[a]]--;
    update_cost(o, result->position[across->items[a]]);
  }
}

const elimination_order *order_elimination(orderer *o, const component *comp, double budget) {
  start_order(o, comp);
  while (o->step < o->size) {
    const int at = o->cheapest[1];
    const double left = o->size - o->step, cost = o->cost[at];
    const double core = CORE_OPERATIONS * left * left * left;
    const int dense =
        o->size > SMALL_COMPONENT && cost > fmin(CORE_SHARE * left * left, MAX_PIVOT_COST);
    /* Later pivots seldom cost less than this one. */
    if ((dense ? core : fmin(core, cost * left)) > budget) return NULL;
    if (dense) break;
    budget -= cost;
    eliminate_member(o, at);
  }
  o->result.sparse = o->step;
  return &o->result;
}
