/* Joins the draws of successive times into paths, through their ancestors. */
#ifndef SGDLM_PARTICLE_PATHS_H
#define SGDLM_PARTICLE_PATHS_H

#include "particle_set.h"

typedef struct {
  double *cells; /* a column of draws for each missing, traced cell, by time and then by series */
  int draws, steps;
  size_t *first_cell; /* per step, and one past the end */
  int **ancestors;    /* per step; NULL if it did not resample */
} path_log;

double missing_cells(const model *m, const panel *data, const int *traced);
path_log path_log_start(double *cells, int steps, int draws);

/* `p` is NULL while nothing has been missing. */
void path_log_step(path_log *log, const particle_set *p);

/* Takes the last step's resampling out of the log, so that the earlier cells stay as they were
 * weighed. Gives each path's log weight, and the ancestors, from 1, that would finish the step. */
void path_log_hold(path_log *log, const particle_set *p, double *log_weights, int *ancestors);

/* Reorders each column so that a row is one path. origin[i] gets the number, from 1, of the
 * particle from which path i started. */
void path_log_trace(const path_log *log, int *origin);

#endif
