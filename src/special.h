/* Special functions and order statistics that are safe inside threads. */
#ifndef SGDLM_SPECIAL_H
#define SGDLM_SPECIAL_H

#define LOG_ROOT_TWO_PI 0.9189385332046727

/* Log of the standard Student t density at zero. */
double log_t_constant(double df);

/* log E[x] - E[log x] for x ~ Gamma(df / 2), and the df at which it equals `gap`. */
double gamma_log_gap(double df);
double df_from_log_gap(double gap);

/* The value of the given rank, from 0. Leaves smaller values before it and larger ones after. */
double select_rank(double *x, int count, int rank);

/* For qsort() and bsearch(). */
int compare_ints(const void *first, const void *second);

#endif
