/* A common parental set and its draws. */
#ifndef SGDLM_FACTORS_SET_H
#define SGDLM_FACTORS_SET_H

#include <stddef.h>

/* The block of Gamma that joins a common parental set to its children. */
typedef struct {
  int children, parents, rank, edges;
  const int *child, *parent; /* per edge: its row and column in the block, from 1 */
  const double **gamma;      /* per edge: its draws */
  const double *observed;    /* per parent: its value, unless drawn */
  const double **drawn;      /* per parent: its draws, or NULL */
  const double *reference;   /* parents x rank: the scores that order and sign each draw's */
  int first_factor;          /* among the factors of all sets */
  size_t first_mean;         /* among the means of all sets */
} parental_set;

#endif
