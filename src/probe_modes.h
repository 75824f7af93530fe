/* The dominant modes of Gamma, such as a market and its sectors, and log |det(I - Gamma)|. */
#ifndef SGDLM_PROBE_MODES_H
#define SGDLM_PROBE_MODES_H

#include "probe_walks.h"

#define MODE_BLOCKS 2
#define MODES (MODE_BLOCKS * OCTET)
/* Blocks of workspace that each thread needs. */
#define PROBE_WORK (SOLVE_BLOCKS + 2)
/* The residual of a solution whose error does not average out. */
#define FINE_TOLERANCE 1e-4F

/* What the stages of probing share. */
typedef struct {
  host *owner;
  scaled_graph graph;
  octet **work;  /* per thread */
  octet *basis;  /* Q: MODE_BLOCKS blocks, orthonormal or zero */
  octet *solved; /* the same, of Gamma^WALK_DEPTH (I - Gamma)^-1 Q */
  uint64_t key;
} probe_space;

/* The operations of a solution for one block, roughly. */
double block_cost(const probe_space *space);

/* Sets `basis` near the leading left eigenvectors, and `solved`. Returns 0 if that fails. */
int find_modes(const probe_space *space);

/* log |det(I - Gamma)|, given the modes and the traces from sum_short_walks(). Its `error` is
 * infinite if more modes lie outside the unit circle than the basis holds. */
double probe_log_determinant(const probe_space *space, const double *traces, double *error);

#endif
