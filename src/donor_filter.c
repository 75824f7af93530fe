#include "donor_filter.h"

#include <math.h>
#include <string.h>

#include "host.h"

enum { LEVEL, SLOPE, FADING, FIRST_TERM };

/* Large enough to leave no trace, and small enough to leave seven digits in the covariance. */
#define DIFFUSE 1e9

static int blocks_of(int count) {
  return (count + LANES - 1) / LANES;
}

donor_errors donor_errors_alloc(const donor_panel *panel) {
  const int dim = FIRST_TERM + panel->terms, later = panel->rows - panel->fitted;
  const int width = LANES * blocks_of(panel->series);
  donor_errors errors = {.fitted_blocks = blocks_of(panel->fitted),
                         .later_blocks = blocks_of(later)};
  errors.fitted = host_zeros(panel->series, errors.fitted_blocks, sizeof(lanes));
  errors.later = host_zeros(panel->series, errors.later_blocks, sizeof(lanes));
  errors.level = ALLOC(double, panel->series);
  errors.later_variance = ALLOC(double, later);
  errors.covariance = ALLOC_TABLE(double, dim, dim);
  errors.loading = ALLOC(double, dim);
  errors.gain = ALLOC(double, dim);
  errors.innovation = ZEROS(double, width);
  errors.states = ALLOC_TABLE(double, dim, width);
  return errors;
}

static double step_variance(const donor_panel *panel, const donor_noise *noise, int state) {
  if (state == LEVEL) return noise->level_step;
  if (state == SLOPE) return noise->slope_step;
  if (state == FADING) return noise->fading_step;
  return noise->term_step * panel->drift[state - FIRST_TERM];
}

static double inflation(const donor_panel *panel, const donor_noise *noise, int row) {
  return exp(noise->forget * fmax(panel->fitted - 1 - row, 0) / panel->fitted);
}

static void start_covariance(const donor_panel *panel, const donor_noise *noise, double *c) {
  const size_t dim = FIRST_TERM + panel->terms;
  memset(c, 0, dim * dim * sizeof(double));
  for (size_t i = 0; i < dim; i++) c[i * dim + i] = DIFFUSE;
  c[SLOPE * dim + SLOPE] = noise->slope_start;
  c[FADING * dim + FADING] = inflation(panel, noise, 0) * noise->fading_step /
                             (1 - noise->persistence * noise->persistence);
}

/* x <- G x, for a state whose entries lie `stride` apart. */
static void evolve(const donor_noise *noise, double *x, size_t stride) {
  x[LEVEL * stride] += x[SLOPE * stride];
  x[SLOPE * stride] *= noise->damping;
  x[FADING * stride] *= noise->persistence;
}

static void evolve_covariance(const donor_panel *panel, const donor_noise *noise, int row,
                              double *c) {
  const size_t dim = FIRST_TERM + panel->terms;
  const double factor = inflation(panel, noise, row);
  for (size_t i = 0; i < dim; i++) evolve(noise, c + i, dim);
  for (size_t i = 0; i < dim; i++) evolve(noise, c + i * dim, 1);
  for (size_t i = 0; i < dim; i++) c[i * dim + i] += factor * step_variance(panel, noise, (int)i);
}

static double loading_of(const donor_panel *panel, int row, int state) {
  if (state < FIRST_TERM) return state != SLOPE;
  return panel->design[(size_t)(state - FIRST_TERM) * panel->rows + row];
}

/* Sets `product` to c x, and returns x' c x. */
static double quadratic_form(const double *c, const double *x, size_t dim, double *product) {
  double total = 0;
  for (size_t i = 0; i < dim; i++) {
    double sum = 0;
    for (size_t k = 0; k < dim; k++) sum += c[i * dim + k] * x[k];
    product[i] = sum;
    total += sum * x[i];
  }
  return total;
}

/* Works backwards from the last row, to find how much each step adds to the later rows' mean. */
static double mean_variance(const donor_panel *panel, const donor_noise *noise, donor_errors *e) {
  const int dim = FIRST_TERM + panel->terms, later = panel->rows - panel->fitted;
  double *reach = e->loading, total = noise->white / later;
  memset(reach, 0, dim * sizeof(double));
  for (int row = panel->rows - 1; row >= panel->fitted; row--) {
    reach[SLOPE] = reach[LEVEL] + noise->damping * reach[SLOPE];
    reach[FADING] *= noise->persistence;
    for (int i = 0; i < dim; i++) {
      reach[i] += loading_of(panel, row, i) / later;
      if (row > panel->fitted) total += reach[i] * reach[i] * step_variance(panel, noise, i);
    }
  }
  return total + quadratic_form(e->covariance, reach, dim, e->gain);
}

/* Takes each series' forecast from `innovation`, and moves its state by `gain` times the rest. */
void donor_correct(donor_errors *e, int dim, int blocks);
LANE_KERNEL(donor_correct, (donor_errors * e, int dim, int blocks), (e, dim, blocks)) {
  lanes *states = (lanes *)e->states, *innovation = (lanes *)e->innovation;
  for (int b = 0; b < blocks; b++) {
    lanes error = innovation[b];
    for (int i = 0; i < dim; i++) error -= e->loading[i] * states[(size_t)i * blocks + b];
    for (int i = 0; i < dim; i++) states[(size_t)i * blocks + b] += e->gain[i] * error;
    innovation[b] = error;
  }
}

/* Sets the row's loading and gain, updates the covariance, and returns the forecast's variance. */
static double observe(const donor_panel *panel, const donor_noise *noise, int row,
                      donor_errors *e) {
  const size_t dim = FIRST_TERM + panel->terms;
  const double white = noise->white * inflation(panel, noise, row);
  for (size_t i = 0; i < dim; i++) e->loading[i] = loading_of(panel, row, (int)i);
  const double variance = white + fmax(quadratic_form(e->covariance, e->loading, dim, e->gain), 0);
  const double precision = panel->seen[row] / variance;
  for (size_t i = 0; i < dim; i++) {
    for (size_t k = 0; k < dim; k++) {
      e->covariance[i * dim + k] -= e->gain[i] * e->gain[k] * precision;
    }
  }
  for (size_t i = 0; i < dim; i++) e->gain[i] *= precision;
  return variance;
}

static void keep_errors(const donor_errors *e, int series, double factor, double *to, int blocks) {
  for (int j = 0; j < series; j++) to[(size_t)j * blocks * LANES] = factor * e->innovation[j];
}

void donor_filter(const donor_panel *panel, const donor_noise *noise, donor_errors *e) {
  const int dim = FIRST_TERM + panel->terms, blocks = blocks_of(panel->series);
  const size_t width = (size_t)LANES * blocks, rows = panel->rows;
  int first = 0, seen = 0;
  while (first < panel->fitted - 1 && !panel->seen[first]) first++;
  start_covariance(panel, noise, e->covariance);
  memset(e->states, 0, dim * width * sizeof(double));
  for (int j = 0; j < panel->series; j++) e->states[j] = panel->values[j * rows + first];
  e->log_determinant = e->recent_share = 0;
  for (int row = 0; row < panel->rows; row++) {
    if (row > 0) {
      evolve_covariance(panel, noise, row, e->covariance);
      for (int j = 0; j < panel->series; j++) evolve(noise, e->states + j, width);
    }
    if (row == panel->fitted) {
      e->mean_variance = mean_variance(panel, noise, e);
      memcpy(e->level, e->states, panel->series * sizeof(double));
    }
    const double variance = observe(panel, noise, row, e);
    for (int j = 0; j < panel->series; j++) e->innovation[j] = panel->values[j * rows + row];
    donor_correct(e, dim, blocks);
    if (row >= panel->fitted) {
      e->later_variance[row - panel->fitted] = variance;
      keep_errors(e, panel->series, 1, (double *)e->later + row - panel->fitted, e->later_blocks);
    } else if (panel->seen[row]) {
      e->log_determinant += log(variance);
      e->recent_share += 1 / inflation(panel, noise, row);
      seen++;
      keep_errors(e, panel->series, 1 / sqrt(variance), (double *)e->fitted + row,
                  e->fitted_blocks);
    }
  }
  e->recent_share /= seen;
}
