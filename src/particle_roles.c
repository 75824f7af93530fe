/* Finds the series that a missing value touches: the missing series, their children, and the
 * components that hold them. The rest of the model needs no particles.
 *
 * In: which cells are missing, and the closed form's verdicts. Out: the unknowns, each component's
 * role, and the members that the particles carry. */
#include "particle_roles.h"

#include <math.h>

#include "particle_proposal.h"
#include "special.h"
#include "step_guard.h"

int needs_particles(const model *m, const panel *data, const filter_memory *memory) {
  for (int j = 0; j < m->q; j++) {
    if (is_missing(data, 0, j) || memory->recent[j] || memory->path_states[j]) return 1;
  }
  return 0;
}

void mark_informed(const model *m, const panel *data, recoupling *recouplings) {
  for (int c = 0; c < m->component_count; c++) recouplings[c].informed = 0;
  for (int j = 0; j < m->q; j++)
    recouplings[m->equations[j].component].informed |= !is_missing(data, 0, j);
  for (int c = m->component_count - 1; c >= 0; c--) {
    for (int i = 0; recouplings[c].informed && i < m->components[c].size; i++) {
      const equation *eq = &m->equations[m->components[c].member[i]];
      for (int k = eq->own; k < eq->dim; k++) {
        recouplings[m->equations[eq->source[k]].component].informed = 1;
      }
    }
  }
}

static int is_uncertain(const particle_set *p, int lag, int j) {
  return is_missing(p->data, lag, j) && (lag == 0 || p->memory->recent[j]);
}

/* Whether a series or one of its parents is uncertain at a lag. */
static int family_is_uncertain(const particle_set *p, int lag, int j) {
  const equation *eq = &p->m->equations[j];
  int uncertain = is_uncertain(p, lag, j);
  for (int k = eq->own; k < eq->dim; k++) uncertain |= is_uncertain(p, lag, eq->source[k]);
  return uncertain;
}

/* Whether particles differ in a series' equation before they draw anything at this time. */
static int has_own_history(const particle_set *p, int j) {
  const equation *eq = &p->m->equations[j];
  int differs = p->memory->path_states[j] || (eq->persistence != 0 && family_is_uncertain(p, 1, j));
  for (int k = 0; k < eq->own; k++) {
    differs |= eq->lag[k] > 0 && is_uncertain(p, eq->lag[k], eq->source[k]);
  }
  return differs;
}

static void list_series(particle_set *p, int j) {
  const int informed = p->laws->recouplings[p->m->equations[j].component].informed;
  const int linked = family_is_uncertain(p, 0, j), own_history = has_own_history(p, j);
  p->varies[j] = linked || own_history;
  p->slot[j] = informed && is_missing(p->data, 0, j) ? p->unknown_count++ : -1;
  if (p->slot[j] >= 0) p->unknowns[p->slot[j]] = j;
  if (p->memory->recent[j]) p->lagged[p->lagged_count++] = j;
  if (!informed || !linked) return;
  p->linked[p->linked_count++] = j;
  if (own_history) p->shared_proposal = 0;
}

void list_unknowns(particle_set *p) {
  const model *m = p->m;
  p->unknown_count = p->linked_count = p->lagged_count = 0;
  p->from_prior = p->control->method == METHOD_IMPORTANCE && !p->control->paths && !p->out;
  p->shared_proposal = 1;
  for (int c = m->component_count - 1; c >= 0; c--) {
    for (int i = 0; i < m->components[c].size; i++) list_series(p, m->components[c].member[i]);
  }
}

static role informed_role(const particle_set *p, int c) {
  const int size = p->m->components[c].size;
  if (p->from_prior && p->unknown_count > 0) {
    /* The second stage needs g, which is known only where the determinant keeps its sign. */
    return p->control->stable || p->laws->recouplings[c].sign_risk > MAX_SIGN_RISK
               ? ROLE_SAMPLED
               : ROLE_TWO_STAGES;
  }
  if (p->laws->recouplings[c].sample) return ROLE_SAMPLED;
  if (size > SMALL_COMPONENT) return ROLE_LINEARISED;
  return p->out && size > 1 ? ROLE_SAMPLED : ROLE_CLOSED;
}

static void add_member(particle_set *p, int j) {
  const equation *eq = &p->m->equations[j];
  lanes **own_states = &p->memory->path_states[j];
  const int carried = *own_states != NULL;
  if (p->control->paths && !carried) *own_states = ALLOC_TABLE(lanes, p->control->blocks, eq->size);
  const discounts rates = dlm_discounts(eq, panel_step(p->data), 0, 1);
  const double df =
      carried ? (*own_states)[STATE_DF][0] * rates.volatility : p->laws->prior[eq->at + STATE_DF];
  p->members[p->member_count++] =
      (particle_member){j, carried, rates, log_t_constant(df), p->sum_count};
  p->included[j] = 1;
  const role r = p->roles[eq->component];
  const int exact = r != ROLE_UNINFORMED && r != ROLE_LINEARISED && p->unknown_count > 0;
  p->early[j] = exact && (p->from_prior || prefers_early_draw(p, j));
  if (p->early[j]) p->shared_proposal = 0;
  p->sum_count += eq->size;
}

static void add_component(particle_set *p, int c) {
  p->components[p->component_count++] = c;
  for (int i = 0; i < p->m->components[c].size; i++) {
    const int j = p->m->components[c].member[i];
    const int wanted = p->varies[j] || (p->out && p->out[j]);
    if (wanted || p->roles[c] != ROLE_LINEARISED) add_member(p, j);
  }
}

static void clear_members(particle_set *p) {
  for (int i = 0; i < p->member_count; i++) p->included[p->members[i].series] = 0;
  p->component_count = p->member_count = 0;
  p->sum_count = SUM_HEAD;
}

/* An uninformed series is drawn only if something reads it. */
static void assign_uninformed(particle_set *p, int c) {
  const model *m = p->m;
  const component *comp = &m->components[c];
  for (int i = 0; i < comp->size; i++) {
    const int j = comp->member[i];
    const int has_paths = p->control->paths && (p->control->traced[j] || p->memory->path_states[j]);
    if (has_paths || p->out || m->equations[j].reach) p->roles[c] = ROLE_UNINFORMED;
  }
  for (int i = 0; p->roles[c] == ROLE_UNINFORMED && i < comp->size; i++) {
    const equation *eq = &m->equations[comp->member[i]];
    for (int k = eq->own; k < eq->dim; k++) {
      const int above = m->equations[eq->source[k]].component;
      if (!p->laws->recouplings[above].informed) p->roles[above] = ROLE_UNINFORMED;
    }
  }
}

void assign_roles(particle_set *p) {
  const model *m = p->m;
  clear_members(p);
  for (int c = 0; c < m->component_count; c++) p->roles[c] = ROLE_NONE;
  for (int j = 0; j < m->q; j++) {
    const int c = m->equations[j].component;
    if (p->varies[j] && p->laws->recouplings[c].informed) p->roles[c] = informed_role(p, c);
  }
  for (int c = m->component_count - 1; c >= 0; c--) {
    if (!p->laws->recouplings[c].informed) assign_uninformed(p, c);
  }
  for (int c = 0; c < m->component_count; c++) {
    if (p->roles[c] != ROLE_NONE) add_component(p, c);
  }
  lanes *store = p->value_store;
  for (int j = 0; j < m->q; j++) {
    p->values[j] = p->included[j] && is_missing(p->data, 0, j) ? store : NULL;
    if (p->values[j]) store += p->control->blocks;
  }
  p->from_prior &= p->unknown_count > 0;
  p->key = step_key(p->control, p->data, m->component_count);
  set_proposal_tails(p);
}

void assign_component(particle_set *p, int c) {
  clear_members(p);
  p->unknown_count = p->lagged_count = 0;
  p->roles[c] = informed_role(p, c);
  add_component(p, c);
  p->key = step_key(p->control, p->data, c);
}
