/* Reads and writes the fields of R's lists. The .Call layer checks every type, length and index
 * before the numerical code sees them. */
#ifndef SGDLM_CALL_FIELDS_H
#define SGDLM_CALL_FIELDS_H

#include <limits.h>

#include "host.h"
#include "host_error.h"

#define MAX_SERIES 100000
#define MAX_LAG 1000
#define MIN_DRAWS 100
#define MAX_DRAWS 10000000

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

/* The threads and the progress bar that a job's `control` asks for. */
host read_host(SEXP control);

#endif
