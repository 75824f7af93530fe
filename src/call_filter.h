/* The entry points of the filter and of its posterior draws. Each takes a job; see call_problem.h.
 */
#ifndef SGDLM_CALL_FILTER_H
#define SGDLM_CALL_FILTER_H

#include "call_fields.h"

/* Filters the rows after the lags, and keeps the states of the last `keep` of them. With paths, a
 * job may have a `guide`, and a `min_ess` below which the run ends early, after `steps` rows. */
SEXP call_filter(SEXP job);

/* Posterior draws at the first row after the lags: a matrix for each `wanted` series. */
SEXP call_draw(SEXP job);

#endif
