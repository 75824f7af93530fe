/* Reads a filter's problem from a job, and writes its memory back. */
#ifndef SGDLM_CALL_PROBLEM_H
#define SGDLM_CALL_PROBLEM_H

#include "call_fields.h"
#include "problem.h"

/* A job is a list of model, data, memory and control. The problem gets its own copy of the memory.
 */
filter_problem read_problem(SEXP job);

SEXP write_memory(const filter_problem *f);

#endif
