/* One step of the filter, at the current row of a problem. */
#ifndef SGDLM_STEP_H
#define SGDLM_STEP_H

#include "particle_set.h"
#include "step_closed_form.h"
#include "step_importance.h"

typedef struct {
  filter_problem *f;
  step_laws laws;
  step_report report;
  const dlm_scratch *scratch; /* per thread */
  closed_form *closed;
  /* These are made on first use. */
  sampling_pool *pool;
  importance *sampler;
  particle_set *particles;
} stepper;

stepper stepper_start(filter_problem *f);

/* Makes the particles if there are none yet. The stepper must then stay where it is. */
particle_set *step_particles(stepper *s);

/* The first half of a step: evolves, and applies the closed form with any missing values at the
 * centre of their proposal. Returns whether particles must be weighed. */
int step_open(stepper *s);

/* The whole step. The result is in the problem's memory, s->laws.log_t and s->report. */
void step_take(stepper *s);

#endif
