/* log p(y_1, ..., y_T) is the sum over t of log p(y_t | past), and each term is one step of step.c.
 *
 * In: a problem, whose rows after the lags are filtered. Out: its memory, moved past the last row,
 * and a record of each step. */
#include "filter.h"

#include <string.h>

#include "particle_paths.h"
#include "step.h"

static void record_step(const filter_record *record, size_t at, size_t steps, const step_report *r,
                        const double *log_t, size_t q) {
  const double row[REPORT_COLUMNS] = {r->log_predictive, r->ess,     r->joint_ess,  r->sign_risk,
                                      r->tail_index,     r->sampled, r->mean_error, r->log_error};
  for (size_t k = 0; k < REPORT_COLUMNS; k++) record->report[k * steps + at] = row[k];
  for (size_t j = 0; j < q; j++) record->log_t[j * steps + at] = log_t[j];
}

static void record_states(double *entry, const model *m, const filter_memory *memory) {
  memcpy(entry, memory->states, sizeof(double) * m->state_size);
  for (int j = 0; j < m->q; j++) entry[m->state_size + j] = memory->gap[j];
}

step_report filter_run(filter_problem *f, const filter_record *record) {
  const model *m = f->m;
  const int steps = f->data.rows - m->lags, first_kept = steps - record->keep;
  stepper s = stepper_start(f);
  path_log paths = path_log_start(record->cells, steps, f->control.blocks * LANES);
  for (int at = 0; at < steps; at++) {
    f->owner->done = (double)at / steps;
    host_poll(f->owner);
    f->data.row = m->lags + at;
    step_take(&s);
    if (s.report.status != STEP_DONE) return s.report;
    record_step(record, at, steps, &s.report, s.laws.log_t, m->q);
    if (at >= first_kept) record_states(record->history[at - first_kept], m, &f->memory);
    if (!f->control.paths) continue;
    path_log_step(&paths, s.particles);
    if (s.report.ess < record->min_ess && s.particles && s.particles->resampled) {
      path_log_hold(&paths, s.particles, record->held_log_weights, record->held_ancestors);
      break;
    }
  }
  if (f->control.paths) path_log_trace(&paths, record->origins);
  return s.report;
}
