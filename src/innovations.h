/* Regresses many responses on the same regressors, with drifting coefficients. With the residual
 * variance as the unit, all responses share the Kalman gains:
 *
 *   R = (G C G') * inflation + drift, by entries  Q = 1 + x'Rx      C <- R - Rxx'R / Q
 *   e = y - x'Gb                                  b <- Gb + Rx e / Q
 *
 * Every b starts at zero. A time with a missing regressor is skipped, and a missing response is
 * taken to equal its forecast. All matrices are stored by columns. */
#ifndef SGDLM_INNOVATIONS_H
#define SGDLM_INNOVATIONS_H

typedef struct {
  int times, dim, count;
  const double *x;         /* times x dim */
  const double *y;         /* times x count */
  const double *evolution; /* G, or NULL for the identity */
  const double *inflation; /* dim x dim */
  const double *drift;     /* dim x dim */
  const double *start;     /* the first C, which should be wide */
} shared_regression;

/* `used` is 1 at the times whose Q shows that the start is forgotten. `errors`, times x count,
 * gets e / sqrt(Q) there and 0 elsewhere. `coefficients`, dim x count, gets the last b. */
void shared_innovations(const shared_regression *r, int *used, double *errors,
                        double *coefficients);

#endif
