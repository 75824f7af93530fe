/* Reads a model from R's list. */
#ifndef SGDLM_CALL_MODEL_H
#define SGDLM_CALL_MODEL_H

#include "call_fields.h"
#include "model.h"

/* Leaves room to add a forecast horizon to a step. */
#define MAX_STEP (INT_MAX / 2)

/* Checks that the states have positive n and s and no negative variance. */
void check_states(const equation *equations, int count, const double *states);
discounts read_discounts(const double *table, int rows, int row);

/* Sets how an equation moves, given its `own` and `dim`. Either matrix may be R_NilValue. */
void read_dynamics(SEXP evolution, SEXP drift, double tails, equation *eq);

/* Reads the equations, finds their components and plans their elimination. */
void read_model(SEXP list, int x_columns, inverse_rule inverse, model *m);

#endif
