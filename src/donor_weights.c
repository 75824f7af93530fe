#include "donor_weights.h"

#include <math.h>

#include "host.h"

/* Sums of squares stay above this share of the target's own, so that a perfect fit is finite. */
#define LEAST_SHARE 1e-10

typedef struct {
  const donor_panel *panel;
  const donor_errors *errors;
  const donor_prior *prior;
  const double *sizes;
  const lanes *y;
  int target, blocks;
  double least;
} regression;

donor_posterior *donor_posterior_alloc(const donor_panel *panel, const donor_errors *errors,
                                       int threads) {
  donor_posterior *all = ALLOC(donor_posterior, threads);
  for (int i = 0; i < threads; i++) {
    all[i].distance = ALLOC(double, panel->series);
    all[i].overlap = ALLOC(double, panel->series);
    all[i].remainder = ALLOC(double, panel->series);
    all[i].columns = ALLOC_TABLE(lanes, MAX_DONORS, errors->fitted_blocks);
  }
  return all;
}

LANE_INLINE const lanes *errors_of(const regression *r, int series) {
  return r->errors->fitted + (size_t)series * r->blocks;
}

LANE_INLINE void choose_nearest(const regression *r, donor_posterior *p) {
  const double own = r->sizes[r->target];
  for (int j = 0; j < r->panel->donors; j++) {
    if (j == r->target || !(p->sums_to_one || r->sizes[j] > 0)) continue;
    const double overlap = p->overlap[j];
    const double left =
        own + (p->sums_to_one ? r->sizes[j] - 2 * overlap : -overlap * (overlap / r->sizes[j]));
    const double distance = p->distance[j] = left > r->least ? left : r->least;
    if (p->count == r->prior->most && distance >= p->distance[p->parent[p->count - 1]]) continue;
    int at = p->count < r->prior->most ? p->count++ : p->count - 1;
    for (; at > 0 && p->distance[p->parent[at - 1]] > distance; at--) {
      p->parent[at] = p->parent[at - 1];
    }
    p->parent[at] = j;
  }
}

/* Adds the parent that explains most of what is left, while that pays for the search. Returns the
 * sum of squares that is left. */
LANE_INLINE double choose_forward(const regression *r, donor_posterior *p) {
  const int donors = r->panel->donors;
  const double df = r->panel->df, needed = -expm1(-(log(df) + 2 * log(donors + 1.0)) / df);
  double left = r->sizes[r->target];
  for (int j = 0; j < donors; j++) p->remainder[j] = j == r->target ? 0 : r->sizes[j];
  while (p->count < r->prior->most && 3 * p->count < df && left > r->least) {
    int best = -1;
    double gain = p->count > 0 ? needed * left : 0;
    for (int j = 0; j < donors; j++) {
      if (p->remainder[j] <= LEAST_SHARE * r->sizes[j]) continue;
      const double offer = p->overlap[j] * (p->overlap[j] / p->remainder[j]);
      if (offer > gain) {
        gain = offer;
        best = j;
      }
    }
    if (best < 0) break;
    lanes *direction = p->columns + (size_t)p->count * r->blocks;
    const double norm = 1 / sqrt(p->remainder[best]), along = p->overlap[best] * norm;
    for (int b = 0; b < r->blocks; b++) direction[b] = errors_of(r, best)[b] * norm;
    for (int k = 0; k < p->count; k++) {
      const lanes *earlier = p->columns + (size_t)k * r->blocks;
      const double shared = donor_dot(earlier, direction, r->blocks);
      for (int b = 0; b < r->blocks; b++) direction[b] -= shared * earlier[b];
    }
    for (int j = 0; j < donors; j++) {
      const double shared = donor_dot(errors_of(r, j), direction, r->blocks);
      p->remainder[j] -= shared * shared;
      p->overlap[j] -= shared * along;
    }
    p->remainder[best] = 0;
    p->parent[p->count++] = best;
    left -= gain;
  }
  return left > r->least ? left : r->least;
}

/* Sets `share` to w, and `typical` to the mean distance under it. */
LANE_INLINE void prior_shares(const regression *r, const donor_posterior *p, lanes *share,
                              lanes *typical) {
  lanes total = LANES_OF(0.0);
  *typical = total;
  const lane_bits power = {r->prior->power[0], r->prior->power[1], r->prior->power[2],
                           r->prior->power[3]};
  for (int k = 0; k < p->count; k++) {
    const double distance = p->distance[p->parent[k]];
    double base = sqrt(p->distance[p->parent[0]] / distance);
    share[k] = LANES_OF(1.0);
    for (uint64_t bit = 1; bit < 8; bit *= 2) {
      share[k] *= LANES_IF((power & bit) != 0, LANES_OF(base), LANES_OF(1.0));
      base *= base;
    }
    share[k] += 1e-30;
    total += share[k];
    *typical += share[k] * distance;
  }
  *typical /= total;
  for (int k = 0; k < p->count; k++) share[k] /= total;
}

/* Fills the lower triangle with the cross products of the parents, or of their gaps to y. */
LANE_INLINE void cross_products(const regression *r, donor_posterior *p) {
  double level_gap[MAX_DONORS], typical = 0;
  for (int k = 0; k < p->count; k++) {
    const lanes *x = errors_of(r, p->parent[k]);
    lanes *column = p->columns + (size_t)k * r->blocks;
    for (int b = 0; b < r->blocks; b++) column[b] = x[b] - (double)p->sums_to_one * r->y[b];
    level_gap[k] = r->errors->level[p->parent[k]] - r->errors->level[r->target];
    if (p->sums_to_one) typical += level_gap[k] * level_gap[k] / p->distance[p->parent[k]];
  }
  const double weight =
      typical > 0 ? r->prior->level_weight * p->count / r->panel->df / typical : 0;
  for (int k = 0; k < p->count; k++) {
    const lanes *column = p->columns + (size_t)k * r->blocks;
    for (int i = 0; i <= k; i++) {
      const double sum = donor_dot(column, p->columns + (size_t)i * r->blocks, r->blocks) +
                         weight * level_gap[k] * level_gap[i];
      p->factor[k * p->count + i] = LANES_OF(sum);
    }
  }
}

/* Adds the penalties and factorises. `log_ratio` is the log of posterior over prior precision. */
LANE_INLINE void factorise(donor_posterior *p, const lanes *penalty, lanes *log_ratio) {
  const int n = p->count;
  lanes scaled[MAX_DONORS], ratio = LANES_OF(1.0);
  *log_ratio = LANES_OF(0.0);
  for (int k = 0; k < n; k++) {
    lanes *row = p->factor + (size_t)k * n, pivot = row[k];
    for (int i = 0; i < k; i++) {
      const lanes *above = p->factor + (size_t)i * n;
      lanes sum = row[i];
      for (int m = 0; m < i; m++) sum -= scaled[m] * above[m];
      scaled[i] = sum;
      row[i] = sum * above[i];
      pivot -= sum * row[i];
    }
    pivot = LANES_IF(pivot > 0, pivot, LANES_OF(0.0)) + penalty[k];
    row[k] = 1 / pivot;
    ratio *= pivot / penalty[k];
    if (k % 8 == 7 || k == n - 1) {
      lanes_log(&ratio);
      *log_ratio += ratio;
      ratio = LANES_OF(1.0);
    }
  }
}

/* x <- L^-1 x; `form` is x' (L D L')^-1 x. */
LANE_INLINE void solve_forward(const donor_posterior *p, lanes *x, lanes *form) {
  *form = LANES_OF(0.0);
  for (int k = 0; k < p->count; k++) {
    const lanes *row = p->factor + (size_t)k * p->count;
    lanes sum = x[k];
    for (int i = 0; i < k; i++) sum -= row[i] * x[i];
    x[k] = sum;
    *form += sum * sum * row[k];
  }
}

/* Solves for gamma, which holds the right-hand side. */
LANE_INLINE void solve(donor_posterior *p, lanes *form) {
  solve_forward(p, p->gamma, form);
  for (int k = 0; k < p->count; k++) p->gamma[k] *= p->factor[k * p->count + k];
  for (int k = p->count - 1; k > 0; k--) {
    for (int i = 0; i < k; i++) p->gamma[i] -= p->factor[k * p->count + i] * p->gamma[k];
  }
}

LANE_INLINE void fit_shared(const regression *r, donor_posterior *p, lanes *left,
                            lanes *log_ratio) {
  lanes penalty[MAX_DONORS], typical;
  prior_shares(r, p, penalty, &typical);
  const lanes strength = typical / (r->panel->df * r->prior->looseness);
  for (int k = 0; k < p->count; k++) {
    penalty[k] = strength / penalty[k];
    p->gamma[k] = LANES_OF(1.0);
  }
  factorise(p, penalty, log_ratio);
  solve(p, &p->total);
  for (int k = 0; k < p->count; k++) p->gamma[k] /= p->total;
  lanes constraint = p->total * strength;
  lanes_log(&constraint);
  *log_ratio += constraint;
  *left = 1 / p->total - strength;
}

/* `unexplained` is what the screened parents leave of y. */
LANE_INLINE void fit_free(const regression *r, double unexplained, donor_posterior *p, lanes *left,
                          lanes *log_ratio) {
  const double own = r->sizes[r->target];
  const int screened = r->prior->family == SCREENED;
  lanes penalty[MAX_DONORS], typical = LANES_OF(unexplained), explained;
  if (!screened) prior_shares(r, p, penalty, &typical);
  *left = LANES_OF(own);
  for (int k = 0; k < p->count; k++) {
    const double size = r->sizes[p->parent[k]];
    const double overlap = donor_dot(errors_of(r, p->parent[k]), r->y, r->blocks);
    const lanes share = screened ? LANES_OF(1.0 / p->count) : penalty[k];
    const lanes mean = share * (screened ? 0 : overlap / size);
    penalty[k] = typical / own * size / (r->panel->df * r->prior->looseness * share);
    p->gamma[k] = overlap + penalty[k] * mean;
    *left += penalty[k] * mean * mean;
  }
  factorise(p, penalty, log_ratio);
  solve(p, &explained);
  *left -= explained;
  if (screened) *log_ratio += 2 * p->count * log(r->panel->donors + 1.0);
}

LANE_KERNEL(donor_regress,
            (const donor_panel *panel, const donor_errors *errors, const double *sizes,
             const donor_prior *prior, int target, donor_posterior *p),
            (panel, errors, sizes, prior, target, p)) {
  const int blocks = errors->fitted_blocks;
  const regression r = {panel,
                        errors,
                        prior,
                        sizes,
                        errors->fitted + (size_t)target * blocks,
                        target,
                        blocks,
                        LEAST_SHARE * sizes[target] + 1e-40};
  lanes left, log_ratio;
  double unexplained = 0;
  p->count = 0;
  p->sums_to_one = prior->family == SHARED;
  for (int j = 0; j < panel->donors; j++) p->overlap[j] = donor_dot(errors_of(&r, j), r.y, blocks);
  if (prior->family == SCREENED) {
    unexplained = choose_forward(&r, p);
  } else if (p->sums_to_one || sizes[target] > 0) {
    choose_nearest(&r, p);
  }
  p->sums_to_one &= p->count > 0;
  cross_products(&r, p);
  if (p->sums_to_one) {
    fit_shared(&r, p, &left, &log_ratio);
  } else {
    fit_free(&r, unexplained, p, &left, &log_ratio);
  }
  left = LANES_IF(left > r.least, left, LANES_OF(r.least)) / panel->df;
  p->variance = left / errors->recent_share;
  lanes_log(&left);
  p->log_likelihood = -0.5 * (errors->log_determinant + log_ratio + panel->df * left);
}

LANE_KERNEL(donor_variance, (const donor_posterior *p, const double *x, lanes *variance),
            (p, x, variance)) {
  lanes centred[MAX_DONORS], mean = LANES_OF(0.0);
  /* Under the constraint, a constant added to x changes nothing. */
  for (int k = 0; p->sums_to_one && k < p->count; k++) mean += p->gamma[k] * x[k];
  for (int k = 0; k < p->count; k++) centred[k] = x[k] - mean;
  solve_forward(p, centred, variance);
  *variance *= p->variance;
}
