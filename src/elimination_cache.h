/* Remembers the last few plans of large components, so that a daily update need not make its own.
 */
#ifndef SGDLM_ELIMINATION_CACHE_H
#define SGDLM_ELIMINATION_CACHE_H

#include "model.h"

/* `unplanned` has its members and edges, and `budget` is what its elimination may cost. Call these
 * on the main thread only. */

/* Returns whether the plan is known, and then copies it to `plan`. */
int recall_plan(const component *unplanned, double budget, component *plan);

void remember_plan(const component *unplanned, double budget, const component *plan);

#endif
