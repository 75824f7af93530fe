/* Quantiles of many columns of draws, which is most of the work of a table of results. */
#ifndef SGDLM_QUANTILES_H
#define SGDLM_QUANTILES_H

#include "host.h"

/* `draws` is rows x columns and `out` columns x count. The `count` probabilities ascend. */
void column_quantiles(host *owner, const double *draws, int rows, int columns,
                      const double *probabilities, int count, double *out);

#endif
