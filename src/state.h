/* The layout of a normal-gamma state NG(m, M, n, s) in an array. R asks for it. */
#ifndef SGDLM_STATE_H
#define SGDLM_STATE_H

/* The order is n, s, m, then the lower triangle of M by rows. */
enum { STATE_DF, STATE_VARIANCE, STATE_MEAN };

static inline int packed(int row, int column) {
  return row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;
}

static inline int state_size(int dim) {
  return STATE_MEAN + dim + dim * (dim + 1) / 2;
}

#endif
