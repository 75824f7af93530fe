/* The order in which a component's members are eliminated, and the entries that this fills in. */
#ifndef SGDLM_ELIMINATION_ORDER_H
#define SGDLM_ELIMINATION_ORDER_H

#include "model.h"

typedef struct {
  int count, capacity, *items;
} member_list;

/* Members are numbered as they were before the ordering. */
typedef struct {
  int sparse;            /* members eliminated one by one; the rest are a dense core */
  int *order, *position; /* each the inverse of the other */
  /* Per sparse member: the later members that have an entry in its row, and in its column. */
  member_list *row, *column;
} elimination_order;

typedef struct orderer orderer;

/* Workspace for components of up to `size` members. */
orderer *orderer_alloc(int size);

/* Orders a component whose edges are listed. The result lasts until the next call. It is NULL if
 * inverting the component would cost more than about `budget` sparse operations. */
const elimination_order *order_elimination(orderer *o, const component *comp, double budget);

#endif
