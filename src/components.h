/* The strongly connected components of a directed graph. */
#ifndef SGDLM_COMPONENTS_H
#define SGDLM_COMPONENTS_H

#include "model.h"

/* The nodes to which one node leads, from 0. */
typedef struct {
  const int *to;
  int count;
} arrows;

/* Labels each node by its component, from 0, and returns how many there are. No arrow leads to a
 * higher label. `members` gets the nodes, component by component. */
int strong_components(const arrows *graph, int nodes, int *label, int *members);

/* Sets the components of a model whose equations are set, parents before children. */
void find_components(model *m);

#endif
