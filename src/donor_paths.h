/* Paths of a counterfactual around its centre.
 *
 *   path[t] = centre[t] + radius (size[t] (white[t] + walk[t] + offset + t slope) + gap[t] z)
 *
 * The parts are normal, and the radius makes those of all series jointly Student t. Each normal
 * draw has a share that all treated series have in common at that row. The second half of the paths
 * mirrors the first, so that their median is the centre.
 *
 * In: the law of one series' errors. Out: a matrix of draws by rows. */
#ifndef SGDLM_DONOR_PATHS_H
#define SGDLM_DONOR_PATHS_H

#include <stdint.h>

enum { PART_WHITE, PART_WALK, PART_OFFSET, PART_SLOPE, PARTS };

typedef struct {
  int rows, first_row, series;       /* the last two name the random streams */
  const double *centre, *size, *gap; /* per row */
  const double *deviation;           /* per part: its standard deviation */
  double df, common;
  double lowest; /* paths are censored here */
} donor_law;

void donor_paths(const donor_law *law, uint64_t seed, int draws, double *paths);

#endif
