/* Tarjan's algorithm, without recursion. A node closes a component when the search from it has
 * reached no open node that was found earlier.
 *
 * In: where each node leads. Out: each node's component. */
#include "components.h"

#include "host.h"

typedef struct {
  const arrows *graph;
  int *label, *members;
  int *found_at, *lowest, *next_arrow, *open, *trail;
  int clock, open_count, depth, count;
} search;

static void enter(search *s, int node) {
  s->found_at[node] = s->lowest[node] = ++s->clock;
  s->open[s->open_count++] = node;
  s->trail[s->depth++] = node;
}

static void close_component(search *s, int root) {
  int node;
  do {
    node = *s->members++ = s->open[--s->open_count];
    s->label[node] = s->count;
  } while (node != root);
  s->count++;
}

static void explore(search *s, int start) {
  enter(s, start);
  while (s->depth > 0) {
    const int node = s->trail[s->depth - 1];
    if (s->next_arrow[node] == s->graph[node].count) {
      if (s->lowest[node] == s->found_at[node]) close_component(s, node);
      s->depth--;
      continue;
    }
    const int next = s->graph[node].to[s->next_arrow[node]];
    if (!s->found_at[next]) {
      enter(s, next);
      continue;
    }
    if (s->label[next] < 0 && s->lowest[next] < s->lowest[node]) s->lowest[node] = s->lowest[next];
    s->next_arrow[node]++;
  }
}

int strong_components(const arrows *graph, int nodes, int *label, int *members) {
  search s = {.graph = graph,
              .label = label,
              .members = members,
              .found_at = ZEROS(int, nodes),
              .lowest = ALLOC(int, nodes),
              .next_arrow = ZEROS(int, nodes),
              .open = ALLOC(int, nodes),
              .trail = ALLOC(int, nodes)};
  for (int node = 0; node < nodes; node++) label[node] = -1;
  for (int node = 0; node < nodes; node++) {
    if (!s.found_at[node]) explore(&s, node);
  }
  return s.count;
}

void find_components(model *m) {
  arrows *parents = ALLOC(arrows, m->q);
  int *label = ALLOC(int, m->q), *members = ALLOC(int, m->q);
  for (int j = 0; j < m->q; j++) {
    const equation *eq = &m->equations[j];
    parents[j] = (arrows){eq->source + eq->own, eq->dim - eq->own};
  }
  m->component_count = strong_components(parents, m->q, label, members);
  m->components = ZEROS(component, m->component_count);
  for (int j = 0; j < m->q; j++) m->components[m->equations[j].component = label[j]].size++;
  m->max_size = 0;
  for (component *comp = m->components; comp < m->components + m->component_count; comp++) {
    comp->member = members;
    members += comp->size;
    if (comp->size > m->max_size) m->max_size = comp->size;
  }
}
