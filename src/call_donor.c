#include "call_donor.h"

#include "donor.h"
#include "donor_paths.h"

#define MAX_DONOR_TERMS 1000
#define MAX_SETTINGS 10000
#define MAX_POWER 7

static donor_panel read_panel(SEXP job) {
  SEXP values = matrix_field(job, "values", -1);
  const int rows = Rf_nrows(values), series = Rf_ncols(values);
  const int terms = Rf_ncols(matrix_field(job, "design", rows));
  if (terms > MAX_DONOR_TERMS) refuse("design");
  const donor_panel panel = {.rows = rows,
                             .fitted = int_field(job, "fitted", 1, rows - 1),
                             .series = series,
                             .donors = int_field(job, "donors", 0, series),
                             .terms = terms,
                             .df = *real_field(job, "df", 1, POSITIVE),
                             .values = real_field(job, "values", (double)rows * series, FINITE),
                             .design = real_field(job, "design", (double)rows * terms, FINITE),
                             .drift = real_field(job, "drift", terms, FINITE),
                             .seen = ints_field(job, "seen", rows, 0, 1)};
  return panel;
}

static const donor_setting *read_settings(SEXP list, int count) {
  const char *names[] = {"white",   "level_step",  "fading_step", "persistence", "slope_step",
                         "damping", "slope_start", "term_step",   "forget",      "level_weight"};
  const double *x[sizeof names / sizeof *names];
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    x[i] = real_field(list, names[i], count, FINITE);
  }
  const int *family = ints_field(list, "family", count, SHARED, SCREENED);
  const int *most = ints_field(list, "most", count, 1, MAX_DONORS);
  const int *power = ints_field(list, "power", (double)LANES * count, 0, MAX_POWER);
  const double *looseness = real_field(list, "looseness", (double)LANES * count, POSITIVE);
  donor_setting *settings = ALLOC(donor_setting, count);
  for (int s = 0; s < count; s++) {
    settings[s].noise = (donor_noise){x[0][s], x[1][s], x[2][s], x[3][s], x[4][s],
                                      x[5][s], x[6][s], x[7][s], x[8][s]};
    donor_prior *prior = &settings[s].prior;
    prior->family = (donor_family)family[s];
    prior->most = most[s];
    prior->level_weight = x[9][s];
    EACH_LANE (lane) {
      prior->power[lane] = power[lane * count + s];
      prior->looseness[lane] = looseness[lane * count + s];
    }
  }
  return settings;
}

static int length_field(SEXP list, const char *name, int most) {
  const R_xlen_t length = Rf_xlength(field(list, name));
  if (length < 1 || length > most) refuse(name);
  return (int)length;
}

SEXP call_donor_fit(SEXP job) {
  host owner = read_host(field(job, "control"));
  const donor_panel panel = read_panel(job);
  donor_plan plan = {.targets = length_field(job, "targets", panel.series),
                     .settings = length_field(field(job, "settings"), "family", MAX_SETTINGS)};
  plan.target = ints_field(job, "targets", plan.targets, 1, panel.series);
  plan.described = int_field(job, "described", 0, plan.targets);
  plan.setting = read_settings(field(job, "settings"), plan.settings);
  const int variants = LANES * plan.settings, later = panel.rows - panel.fitted;
  const double coefficients = (double)MAX_DONORS * plan.described * variants;
  const char *names[] = {"prediction",    "log_likelihood", "variance",
                         "mean_variance", "row_variance",   "parent",
                         "gamma",         "gamma_variance", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const donor_results results = {.prediction =
                                     put_reals(out, 0, (double)plan.targets * later * variants),
                                 .log_likelihood = put_matrix(out, 1, plan.targets, variants),
                                 .variance = put_matrix(out, 2, plan.targets, variants),
                                 .mean_variance = put_matrix(out, 3, plan.targets, variants),
                                 .row_variance = put_matrix(out, 4, later, plan.settings),
                                 .parent = put_ints(out, 5, coefficients),
                                 .gamma = put_reals(out, 6, coefficients),
                                 .gamma_variance = put_reals(out, 7, coefficients)};
  donor_fit(&owner, &panel, &plan, &results);
  UNPROTECT(1);
  return out;
}

SEXP call_donor_paths(SEXP job) {
  const int rows = length_field(job, "centre", INT_MAX / 2);
  const donor_law law = {.rows = rows,
                         .first_row = int_field(job, "first_row", 1, INT_MAX / 2),
                         .series = int_field(job, "series", 1, INT_MAX),
                         .centre = real_field(job, "centre", rows, FINITE),
                         .size = real_field(job, "size", rows, FINITE),
                         .gap = real_field(job, "gap", rows, FINITE),
                         .deviation = real_field(job, "deviation", PARTS, FINITE),
                         .df = *real_field(job, "df", 1, POSITIVE),
                         .common = *real_field(job, "common", 1, FINITE),
                         .lowest = *real_field(job, "lowest", 1, ANY_NUMBER)};
  if (law.common < 0 || law.common > 1) refuse("common");
  const int draws = int_field(job, "draws", 1, INT_MAX - LANES);
  const int seed = int_field(job, "seed", -INT_MAX, INT_MAX);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, draws, rows));
  donor_paths(&law, (uint64_t)seed, draws, REAL(out));
  UNPROTECT(1);
  return out;
}
