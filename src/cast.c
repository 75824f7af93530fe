/* Finds the series that a missing value touches. The rest of the model needs no particles. */
#include <math.h>

#include "guard.h"
#include "particles.h"
#include "special.h"

static int most_missing(const filter *f) {
  int most = 0;
  for (int row = f->row; row < f->data.rows; row++) {
    int count = 0;
    for (int j = 0; j < f->m->q; j++) count += is_missing(f, f->row - row, j);
    if (count > most) most = count;
  }
  return most;
}

static proposal proposal_alloc(int size) {
  const proposal p = {ALLOC(lanes, size), ALLOC_TABLE(lanes, size, size / 2 + 1),
                      ALLOC(lanes, size)};
  return p;
}

void cast_need_particles(filter *f) {
  if (f->particles) return;
  filter_need_sampling(f);
  const int q = f->m->q, most = most_missing(f), threads = f->owner->threads;
  particle_set *p = f->particles = ALLOC(particle_set, 1);
  *p = (particle_set){.varies = ZEROS(int, q),
                      .included = ZEROS(int, q),
                      .early = ZEROS(int, q),
                      .support = ALLOC(double, q),
                      .slot = ALLOC(int, q),
                      .roles = ZEROS(role, q),
                      .parts = ALLOC(int, q),
                      .members = ALLOC(particle_member, q),
                      .unknowns = ALLOC(int, q),
                      .linked = ALLOC(int, q),
                      .lagged = ALLOC(int, q),
                      .proposal_df = ALLOC(double, q),
                      .central = proposal_alloc(most),
                      .proposals = ALLOC(proposal, threads),
                      .states = ALLOC(lanes *, threads),
                      .log_weights = ALLOC(lanes, f->blocks),
                      .values = ZEROS(lanes *, q),
                      .value_store = ALLOC_TABLE(lanes, most, f->blocks),
                      .lag_store = ZEROS(lanes *, q),
                      .ancestors = ALLOC_TABLE(int, 2, (size_t)f->blocks *LANES),
                      .scratch = ALLOC_TABLE(double, LANES, f->blocks)};
  for (int t = 0; t < threads; t++) {
    p->proposals[t] = proposal_alloc(most);
    p->states[t] = ALLOC(lanes, f->m->state_size);
  }
}

static void mark_informed(filter *f) {
  const model *m = f->m;
  for (int c = 0; c < m->part_count; c++) f->parts[c].informed = 0;
  for (int j = 0; j < m->q; j++) f->parts[m->equations[j].part].informed |= !is_missing(f, 0, j);
  for (int c = m->part_count - 1; c >= 0; c--) {
    for (int i = 0; f->parts[c].informed && i < m->parts[c].size; i++) {
      const equation *eq = &m->equations[m->parts[c].member[i]];
      for (int k = eq->own; k < eq->dim; k++) {
        f->parts[m->equations[eq->source[k]].part].informed = 1;
      }
    }
  }
}

static int is_uncertain(const filter *f, int lag, int j) {
  return is_missing(f, lag, j) && (lag == 0 || f->memory.recent[j]);
}

/* Whether a series or one of its parents is uncertain at a lag. */
static int family_is_uncertain(const filter *f, int lag, int j) {
  const equation *eq = &f->m->equations[j];
  int uncertain = is_uncertain(f, lag, j);
  for (int k = eq->own; k < eq->dim; k++) uncertain |= is_uncertain(f, lag, eq->source[k]);
  return uncertain;
}

/* Whether particles differ in a series' equation before they draw anything at this time. */
static int has_own_history(const filter *f, int j) {
  const equation *eq = &f->m->equations[j];
  int differs = f->memory.path_states[j] || (eq->persistence != 0 && family_is_uncertain(f, 1, j));
  for (int k = 0; k < eq->own; k++) {
    differs |= eq->lag[k] > 0 && is_uncertain(f, eq->lag[k], eq->source[k]);
  }
  return differs;
}

static void cast_series(filter *f, int j) {
  particle_set *p = f->particles;
  const int informed = f->parts[f->m->equations[j].part].informed;
  const int linked = family_is_uncertain(f, 0, j), own_history = has_own_history(f, j);
  p->varies[j] = linked || own_history;
  p->slot[j] = informed && is_missing(f, 0, j) ? p->unknown_count++ : -1;
  if (p->slot[j] >= 0) p->unknowns[p->slot[j]] = j;
  if (f->memory.recent[j]) p->lagged[p->lagged_count++] = j;
  if (!informed || !linked) return;
  p->linked[p->linked_count++] = j;
  if (own_history) p->shared_proposal = 0;
}

int cast_unknowns(filter *f) {
  const model *m = f->m;
  int needed = 0;
  for (int j = 0; j < m->q; j++) {
    needed |= is_missing(f, 0, j) || f->memory.recent[j] || f->memory.path_states[j];
  }
  if (!needed) {
    for (int c = 0; c < m->part_count; c++) f->parts[c].informed = 1;
    return 0;
  }
  mark_informed(f);
  cast_need_particles(f);
  particle_set *p = f->particles;
  p->unknown_count = p->linked_count = p->lagged_count = 0;
  p->from_prior = f->method == METHOD_IMPORTANCE && !f->paths && !p->out;
  p->shared_proposal = 1;
  for (int c = m->part_count - 1; c >= 0; c--) {
    for (int i = 0; i < m->parts[c].size; i++) cast_series(f, m->parts[c].member[i]);
  }
  return 1;
}

static role informed_role(const filter *f, int c) {
  const particle_set *p = f->particles;
  const int size = f->m->parts[c].size;
  if (p->from_prior && p->unknown_count > 0) {
    /* The second stage needs g, which is known only where the determinant keeps its sign. */
    return f->stable || f->parts[c].sign_risk > MAX_SIGN_RISK ? ROLE_SAMPLED : ROLE_TWO_STAGES;
  }
  if (f->parts[c].sample) return ROLE_SAMPLED;
  if (size > SMALL_COMPONENT) return ROLE_LINEARISED;
  return p->out && size > 1 ? ROLE_SAMPLED : ROLE_CLOSED;
}

static void add_member(filter *f, int j) {
  particle_set *p = f->particles;
  const equation *eq = &f->m->equations[j];
  lanes **own_states = &f->memory.path_states[j];
  const int carried = *own_states != NULL;
  if (f->paths && !carried) *own_states = ALLOC_TABLE(lanes, f->blocks, eq->size);
  const discounts rates = dlm_discounts(eq, f->data.first_step + f->row, 0, 1);
  const double df =
      carried ? (*own_states)[STATE_DF][0] * rates.volatility : f->prior[eq->at + STATE_DF];
  p->members[p->member_count++] =
      (particle_member){j, carried, rates, log_t_constant(df), p->sum_count};
  p->included[j] = 1;
  const role r = p->roles[eq->part];
  const int exact = r != ROLE_UNINFORMED && r != ROLE_LINEARISED && p->unknown_count > 0;
  p->early[j] = exact && (p->from_prior || prefers_early_draw(f, j));
  if (p->early[j]) p->shared_proposal = 0;
  p->sum_count += eq->size;
}

static void add_component(filter *f, int c) {
  particle_set *p = f->particles;
  p->parts[p->part_count++] = c;
  for (int i = 0; i < f->m->parts[c].size; i++) {
    const int j = f->m->parts[c].member[i];
    const int wanted = p->varies[j] || (p->out && p->out[j]);
    if (wanted || p->roles[c] != ROLE_LINEARISED) add_member(f, j);
  }
}

static void clear_members(particle_set *p) {
  for (int i = 0; i < p->member_count; i++) p->included[p->members[i].series] = 0;
  p->part_count = p->member_count = 0;
  p->sum_count = SUM_HEAD;
}

/* An uninformed series is drawn only if something reads it. */
static void cast_uninformed(filter *f, int c) {
  particle_set *p = f->particles;
  const model *m = f->m;
  const component *part = &m->parts[c];
  for (int i = 0; i < part->size; i++) {
    const int j = part->member[i];
    const int has_paths = f->paths && (f->traced[j] || f->memory.path_states[j]);
    if (has_paths || p->out || m->equations[j].reach) p->roles[c] = ROLE_UNINFORMED;
  }
  for (int i = 0; p->roles[c] == ROLE_UNINFORMED && i < part->size; i++) {
    const equation *eq = &m->equations[part->member[i]];
    for (int k = eq->own; k < eq->dim; k++) {
      const int above = m->equations[eq->source[k]].part;
      if (!f->parts[above].informed) p->roles[above] = ROLE_UNINFORMED;
    }
  }
}

void cast_members(filter *f) {
  particle_set *p = f->particles;
  const model *m = f->m;
  clear_members(p);
  for (int c = 0; c < m->part_count; c++) p->roles[c] = ROLE_NONE;
  for (int j = 0; j < m->q; j++) {
    const int c = m->equations[j].part;
    if (p->varies[j] && f->parts[c].informed) p->roles[c] = informed_role(f, c);
  }
  for (int c = m->part_count - 1; c >= 0; c--) {
    if (!f->parts[c].informed) cast_uninformed(f, c);
  }
  for (int c = 0; c < m->part_count; c++) {
    if (p->roles[c] != ROLE_NONE) add_component(f, c);
  }
  lanes *store = p->value_store;
  for (int j = 0; j < m->q; j++) {
    p->values[j] = p->included[j] && is_missing(f, 0, j) ? store : NULL;
    if (p->values[j]) store += f->blocks;
  }
  p->from_prior &= p->unknown_count > 0;
  p->key = step_key(f, m->part_count);
  set_proposal_tails(f);
}

void cast_component(filter *f, int c) {
  particle_set *p = f->particles;
  clear_members(p);
  p->unknown_count = p->lagged_count = 0;
  p->roles[c] = informed_role(f, c);
  add_component(f, c);
  p->key = step_key(f, c);
}
