/* The first terms of (I - Gamma)^-1 = I + Gamma + Gamma^2 + ..., exactly, at the edges. */
#ifndef SGDLM_PROBE_WALKS_H
#define SGDLM_PROBE_WALKS_H

#include "host.h"
#include "probe_blocks.h"

/* Walks of fewer than twice this many edges are summed. The code is written for this value. */
#define WALK_DEPTH 3
#define LONGEST_CYCLE (2 * WALK_DEPTH)

typedef struct walker walker;
walker *walker_alloc(host *owner, const scaled_graph *graph);

/* Sets sums[e], for the edge from k to j, to the sum of Gamma^m[k, j] over m < LONGEST_CYCLE, and
 * traces[m] to the trace of Gamma^m, for m from 1 to LONGEST_CYCLE. */
void sum_short_walks(walker *w, double *sums, double *traces);

#endif
