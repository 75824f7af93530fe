/* The .Call layer. It checks every type, length and index before the numerical code sees them. */
#ifndef SGDLM_CALL_H
#define SGDLM_CALL_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <limits.h>

#include <Rinternals.h>

#include "filter.h"

#define MAX_SERIES 100000
#define MAX_COMPONENT 5000
#define MAX_LAG 1000
#define MIN_DRAWS 100
#define MAX_DRAWS 10000000

/* Signals a failure, which run_core() in R puts into words. */
void signal_error(const char *kind, SEXP detail) __attribute__((noreturn));
/* Signals that the named field is not what the package made. */
void refuse(const char *name) __attribute__((noreturn));

/* An element of a named list; R_NilValue if there is none. */
SEXP field(SEXP list, const char *name);

typedef enum { ANY_NUMBER, FINITE, POSITIVE } number_rule;
const double *real_vector(SEXP x, const char *name, double length, number_rule rule);
const double *real_field(SEXP list, const char *name, double length, number_rule rule);
const int *ints_field(SEXP list, const char *name, double length, int lower, int upper);
int int_field(SEXP list, const char *name, int lower, int upper);
SEXP list_field(SEXP list, const char *name, int length);

/* A double matrix with `rows` rows, or any number if negative. */
SEXP matrix_field(SEXP list, const char *name, int rows);

/* Puts a new vector in a list, which protects it. */
double *put_reals(SEXP list, int index, double length);
double *put_matrix(SEXP list, int index, int rows, int columns);
int *put_ints(SEXP list, int index, double length);

void host_load(void);
host read_host(SEXP control);

/* Checks that the states have positive n and s and no negative variance. */
void check_states(const equation *equations, int count, const double *states);
discounts read_discounts(const double *table, int rows, int row);
const double *read_evolution(SEXP matrix, int own);
void read_model(SEXP list, int x_columns, model *m);

/* Reads a job's model, data, memory and control. The filter gets its own copy of the memory. */
void read_filter(SEXP job, host *owner, model *m, filter *f);

SEXP call_filter(SEXP job);
SEXP call_draw(SEXP job);
SEXP call_forecast(SEXP job);
SEXP call_screen(SEXP job);
SEXP call_factors(SEXP job);
SEXP call_quantiles(SEXP job);

#endif
