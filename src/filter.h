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
} filter_record;

/* Returns the report of the last step. If that failed, f->data.row says where. */
step_report filter_run(filter_problem *f, const filter_record *record);

#endif
