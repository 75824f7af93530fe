/* Strongly connected components by Tarjan's algorithm, without recursion. */
#include "host.h"
#include "model.h"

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
  component *part = &m->parts[m->part_count];
  part->member = s->members;
  int j;
  do {
    j = s->open[--s->open_count];
    m->equations[j].part = m->part_count;
    part->member[part->size++] = j;
  } while (j != root);
  s->members += part->size;
  if (part->size > m->max_size) m->max_size = part->size;
  m->part_count++;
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
    if (m->equations[parent].part < 0 && s->lowest[parent] < s->lowest[j]) {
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
  m->parts = ZEROS(component, q);
  m->part_count = m->max_size = 0;
  for (int j = 0; j < m->q; j++) m->equations[j].part = -1;
  for (int j = 0; j < m->q; j++) {
    if (!s.found_at[j]) explore(&s, m, j);
  }
}
