/* Sampling of missing values. Each particle completes the data, updates the series that depend on
 * what it drew, and is weighted by the density of the completed data over that of its draw. */
#ifndef SGDLM_PARTICLES_H
#define SGDLM_PARTICLES_H

#include "filter.h"
#include "tasks.h"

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

struct particle_set {
  /* Who takes part at this time. */
  int *varies;   /* per series: whether its equation differs among particles */
  int *included; /* per series: whether it is a member */
  int *slot;     /* per series: its index among the unknowns, or -1 */
  int *early; /* per series: whether its parameters are drawn from the prior, before the unknowns */
  role *roles; /* per component */
  int *parts, part_count;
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
  lanes *const *out;            /* see filter_draw(), or NULL */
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
};

/* A particle's state of series j. */
static inline lanes *particle_state(const filter *f, int thread, int block, int j) {
  const equation *eq = &f->m->equations[j];
  if (f->paths) return f->memory.path_states[j] + (size_t)block * eq->size;
  return f->particles->states[thread] + eq->at;
}

/* cast.c: who takes part. */

/* Marks the informed components. If anything is missing or uncertain it lists the unknowns and
 * returns 1. */
int cast_unknowns(filter *f);
void cast_need_particles(filter *f);
/* Sets the roles and the members, once f->parts is recoupled. */
void cast_members(filter *f);
/* Makes the members the wanted series of component c, which no missing value touches. */
void cast_component(filter *f, int c);

/* proposal.c: drawing the unknowns. */

/* Fits the proposal at the shared prior and puts its centre in f->centre. */
void propose_centre(filter *f);
/* Whether an unknown is better drawn given parameters from its prior. */
int prefers_early_draw(const filter *f, int j);
/* Sets the tails of the proposal, once the members are cast. */
void set_proposal_tails(filter *f);
/* Draws the unknowns into the thread's window, and subtracts their log density. */
void propose_unknowns(const filter *f, int thread, int block, lanes *log_weight);

/* particles.c */

/* Runs and resamples the particles, and returns the log of their mean weight. Unless p->out is set,
 * the members' posteriors go to f->memory.states. */
double weigh_particles(filter *f);
/* Operations for one block of particles. */
double particle_cost(const filter *f);
/* Adds log |det| under ws->theta, or rejects the draw if it must be stable and is not. */
void weigh_by_determinant(const filter *f, workspace *ws, const component *part, lanes *log_weight);
/* Copies a series' draw to p->out, if it is wanted. */
void store_draw(const filter *f, const workspace *ws, const window *data, int j, int block);

/* moments.c: decoupling. */

/* Adds a block's members, weighted, to the thread's sums. */
void add_particle_moments(const filter *f, int thread, int block, const lanes *log_weight);
void merge_particle_moments(void *context, int index);
void decouple_particles(filter *f);

/* resample.c */

/* Reports on the weights and equalises them. Returns the log of their mean. */
double resample_particles(filter *f);
/* Moves this time's draws into the lags. */
void shift_recent(filter *f);

#endif
