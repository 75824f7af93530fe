/* The forward filter, which loops over time. It serves plain fits and counterfactuals alike. */
#ifndef SGDLM_FILTER_H
#define SGDLM_FILTER_H

#include "problem.h"
#include "step_results.h"

#define REPORT_COLUMNS 8

/* Where the results go. Matrices are stored by columns, with NaN for what does not apply. */
typedef struct {
  double *log_t;    /* steps x series */
  double *report;   /* steps x REPORT_COLUMNS: the figures of a step_report */
  int keep;         /* how many of the last steps go into `history` */
  double **history; /* per kept step: the states, then the gaps */
  double *cells;    /* with paths: see particle_paths.h */
  int *origins;
  /* With paths, the run ends at a step whose ESS is below this, and gives the next two. */
  double min_ess;
  double *held_log_weights;
  int *held_ancestors; /* all zero if no step was */
} filter_record;

/* Returns the report of the last step. f->data.row says which that was. */
step_report filter_run(filter_problem *f, const filter_record *record);

#endif
