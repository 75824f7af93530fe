/* What the stages of a step hand to each other, and what the step reports. */
#ifndef SGDLM_STEP_RESULTS_H
#define SGDLM_STEP_RESULTS_H

#include <math.h>

#include "dlm.h"

/* A component's recoupling at one time. */
typedef struct {
  int informed; /* whether it or a descendant is observed; if not it learns nothing */
  int sign;
  double log_g, sign_risk;
  int probed; /* whether the inverse was probed, with the errors below */
  double mean_error, log_error;
  int sample;       /* whether the closed form will not do */
  double *gradient; /* per edge: b, the derivative of log |det| */
} recoupling;

typedef struct {
  window centre;           /* the data, with estimates for what is missing */
  double *prior, *naive;   /* all states */
  double *log_t;           /* per series: its log predictive density given its parents */
  recoupling *recouplings; /* per component */
} step_laws;

typedef enum {
  STEP_DONE,
  STEP_SINGULAR,
  STEP_NO_WEIGHT,
  STEP_NOT_FINITE,
  STEP_UNSOLVED
} step_status;

typedef struct {
  double log_predictive, ess, joint_ess, sign_risk, tail_index;
  double mean_error, log_error; /* of probing; NaN if there was none */
  int sampled;                  /* whether a determinant was sampled */
  step_status status;
  int series; /* where it failed */
} step_report;

/* Keeps the step's first failure. */
static inline void report_failure(step_report *report, step_status status, int series) {
  if (report->status != STEP_DONE) return;
  report->status = status;
  report->series = series;
}

/* Errors in the means are local, and those in the log density add up. */
static inline void report_probing(step_report *report, const recoupling *result) {
  report->mean_error = fmax(report->mean_error, result->mean_error);
  report->log_error = fmax(report->log_error, 0) + result->log_error;
}

/* The ESS is the smallest of any weighted sample, and the joint ESS their product. */
static inline void report_ess(step_report *report, double ess) {
  report->ess = fmin(report->ess, ess);
  report->joint_ess *= ess;
}

#endif
