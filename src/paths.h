/* Joins the draws of successive times into paths, through their ancestors. */
#ifndef SGDLM_PATHS_H
#define SGDLM_PATHS_H

#include "filter.h"

typedef struct {
  double *cells; /* a column of draws for each missing, traced cell, by time and then by series */
  int steps;
  size_t *first_cell; /* per step, and one past the end */
  int **ancestors;    /* per step; NULL if it did not resample */
} path_log;

double missing_cells(const filter *f);
path_log path_log_start(const filter *f, double *cells);
void path_log_step(path_log *log, const filter *f);

/* Reorders each column so that a row is one path. origin[i] gets the number, from 1, of the
 * particle from which path i started. */
void path_log_trace(const path_log *log, const filter *f, int *origin);

#endif
