/* Draws from the posterior at a problem's current row. */
#ifndef SGDLM_POSTERIOR_H
#define SGDLM_POSTERIOR_H

#include "problem.h"
#include "step_results.h"

/* out[j], unless NULL, gets equally weighted draws, as posterior_table.h lays them out. */
step_report posterior_draw(filter_problem *f, lanes *const *out);

#endif
