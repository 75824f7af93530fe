/* Sampling of missing values. Each particle completes the data, updates the series that depend on
 * what it drew, and is weighted by the density of the completed data over that of its draw. */
#ifndef SGDLM_PARTICLE_SET_H
#define SGDLM_PARTICLE_SET_H

#include "problem.h"
#include "sampling_pool.h"
#include "step_results.h"

/* How the particles treat a component. */
typedef enum {
  ROLE_NONE,       /* it is the same for all of them */
  ROLE_CLOSED,     /* the closed form, in each particle */
  ROLE_LINEARISED, /* the closed form, linearised at the centre */
  ROLE_SAMPLED,    /* a draw of the parameters, weighted by |det| */
  ROLE_TWO_STAGES, /* the paper's: that from the prior, then a naive draw weighted by |det| / g */
  ROLE_UNINFORMED  /* nothing downstream is observed: simulated exactly, without weight */
} role;

/* A normal approximation to the unknowns: its centre, and its precision as L D L'. */
typedef struct {
  lanes *centre, *factor, *score;
} proposal;

/* A series that the particles carry. */
typedef struct {
  int series;
  int carried; /* whether its paths already have states of their own */
  discounts rates;
  double log_constant; /* of its predictive density */
  size_t sum_at;
} particle_member;

typedef struct {
  /* What the particles work on. Of these they change only the memory and the filled data. */
  host *owner;
  const model *m;
  const filter_control *control;
  const panel *data;
  const filter_memory *memory;
  const step_laws *laws;
  const sampling_pool *pool;

  /* Who takes part at this time. */
  int *varies;   /* per series: whether its equation differs among particles */
  int *included; /* per series: whether it is a member */
  int *slot;     /* per series: its index among the unknowns, or -1 */
  int *early; /* per series: whether its parameters are drawn from the prior, before the unknowns */
  role *roles; /* per component */
  int *components, component_count;
  particle_member *members;
  int member_count;
  int *unknowns, unknown_count; /* missing with an observed descendant, children first */
  int *linked, linked_count;    /* informed series whose equation holds an unknown */
  int *lagged, lagged_count;    /* series with uncertain lags */
  int from_prior;               /* whether to follow the paper's two stages */
  int shared_proposal;

  double *proposal_df, separate_constant, common_constant;
  double *support; /* per unknown: the precision from observed children less that from itself */
  proposal central, *proposals; /* the latter per thread */
  lanes **states;               /* per thread */
  lanes *const *out;            /* per series: a table for its posterior draws; or NULL */
  uint64_t key;
  block_split split;
  size_t sum_count;

  lanes *log_weights;
  lanes **values;     /* per series: its draws at this time, if it was drawn */
  lanes *value_store; /* for as many series as are ever missing at once */
  lanes **lag_store;  /* per series: memory for memory.recent */
  int *ancestors;
  int resampled;
  double *scratch;
} particle_set;

/* Room for the particles of every row from the current one on. */
particle_set *particles_alloc(const filter_problem *f, const step_laws *laws,
                              const sampling_pool *pool);

/* A particle's state of series j. */
static inline lanes *particle_state(const particle_set *p, int thread, int block, int j) {
  const equation *eq = &p->m->equations[j];
  if (p->control->paths) return p->memory->path_states[j] + (size_t)block * eq->size;
  return p->states[thread] + eq->at;
}

#endif
