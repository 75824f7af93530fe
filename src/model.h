/* A model as the numerical code sees it: an equation for each series, and the strongly connected
 * components of the parental graph. */
#ifndef SGDLM_MODEL_H
#define SGDLM_MODEL_H

#include <stddef.h>

#include "state.h"

#define MAX_TERMS 128

/* Up to this size a component is eliminated for every draw. Above it that is too dear, and its
 * determinant is linearised. */
#define SMALL_COMPONENT 64
/* Up to this size a component may be held as a full matrix. */
#define MAX_WHOLE 5000

/* How large components are inverted: by whichever is cheaper, or always in one way. */
typedef enum { INVERSE_AUTO, INVERSE_EXACT, INVERSE_PROBING } inverse_rule;

typedef struct {
  double own, parents, volatility;
  int scaled;
} discounts;

typedef struct {
  int own, dim;            /* own terms come first, then parents */
  int size;                /* of the state */
  size_t at, first_term;   /* offsets into all states and all terms */
  const int *source, *lag; /* per term: a column of x if lag < 0, else a series at that lag */
  const double *evolution; /* own x own by columns; NULL for the identity */
  int moving;              /* the evolution is the identity past this many terms */
  const double *drift;     /* W / s for the first `drifting` terms, a square matrix */
  int drifting;
  double tails;          /* the errors' fixed degrees of freedom; 0 if n is learnt */
  const double *ceiling; /* per term: the largest M / s that discounting may reach */
  double persistence, min_variance;
  discounts usual, shock; /* `shock` serves for the one evolution into `shock_step` */
  int shock_step;
  int reach; /* the longest lag at which any equation reads this series */
  int component;
} equation;

/* An edge inside a component. */
typedef struct {
  int parent; /* index among the members */
  int term;   /* in the child's state */
  int entry;  /* in the elimination */
} edge;

/* One step of sparse elimination. Its entries are the pivot, its row, then its column. */
typedef struct {
  int entry, row_count, column_count;
  const int *others;  /* the row's columns, then the column's rows */
  const int *targets; /* entries updated, column_count x row_count */
} pivot;

typedef struct {
  int size;
  int *member; /* series, in the order of elimination */
  int edge_count;
  int *first_edge; /* per member, and one past the end */
  edge *edges;
  int probed;        /* if so it has no elimination, and the fields after `diagonal` are zero */
  int *diagonal;     /* per member: its entry */
  int sparse;        /* members eliminated one by one; the rest are a dense core */
  pivot *pivots;     /* per sparse member */
  int core, stride;  /* the core's order, and that rounded up to whole lanes */
  int core_entry;    /* the core's first entry; it is stored by rows */
  int entries;       /* in all */
  double operations; /* of one elimination */
} component;

/* Whether a component is too large for a full matrix, and for a determinant with each draw. */
static inline int is_vast(const component *comp) {
  return comp->probed || comp->size > MAX_WHOLE;
}

typedef struct {
  int q, lags;
  equation *equations;
  size_t state_size, term_count;
  int component_count;
  component *components; /* parents before children */
  int max_dim, max_size, max_edges, max_entries;
  int max_whole; /* the size of the largest component that is not vast */
  inverse_rule inverse;
} model;

#endif
