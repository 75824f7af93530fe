/* Tarjan's algorithm, without recursion. A series closes a component when the search from it has
 * reached no open series that was found earlier.
 *
 * In: each series' parents. Out: the components, parents before children. */
#include "components.h"

#include "host.h"

typedef struct {
  int *found_at, *lowest, *next_term, *open, *trail, *members;
  int clock, open_count, depth;
} search;

static void enter(search *s, const model *m, int j) {
  s->found_at[j] = s->lowest[j] = ++s->clock;
  s->next_term[j] = m->equations[j].own;
  s->open[s->open_count++] = j;
  s->trail[s->depth++] = j;
}

static void close_component(search *s, model *m, int root) {
  component *comp = &m->components[m->component_count];
  comp->member = s->members;
  int j;
  do {
    j = s->open[--s->open_count];
    m->equations[j].component = m->component_count;
    comp->member[comp->size++] = j;
  } while (j != root);
  s->members += comp->size;
  if (comp->size > m->max_size) m->max_size = comp->size;
  m->component_count++;
}

static void explore(search *s, model *m, int start) {
  enter(s, m, start);
  while (s->depth > 0) {
    const int j = s->trail[s->depth - 1];
    const equation *eq = &m->equations[j];
    if (s->next_term[j] == eq->dim) {
      if (s->lowest[j] == s->found_at[j]) close_component(s, m, j);
      s->depth--;
      continue;
    }
    const int parent = eq->source[s->next_term[j]];
    if (!s->found_at[parent]) {
      enter(s, m, parent);
      continue;
    }
    if (m->equations[parent].component < 0 && s->lowest[parent] < s->lowest[j]) {
      s->lowest[j] = s->lowest[parent];
    }
    s->next_term[j]++;
  }
}

void find_components(model *m) {
  const size_t q = m->q;
  int *space = ZEROS(int, 6 * q);
  search s = {space, space + q, space + 2 * q, space + 3 * q, space + 4 * q, space + 5 * q, 0,
              0,     0};
  m->components = ZEROS(component, q);
  m->component_count = m->max_size = 0;
  for (int j = 0; j < m->q; j++) m->equations[j].component = -1;
  for (int j = 0; j < m->q; j++) {
    if (!s.found_at[j]) explore(&s, m, j);
  }
}
