#include "donor.h"

#include <string.h>

#include "tasks.h"

typedef struct {
  const donor_panel *panel;
  const donor_plan *plan;
  const donor_results *results;
  donor_errors errors;
  double *sizes, *mean_error; /* per series */
  donor_posterior *posteriors;
  int setting;
} donor_work;

static void summarise_errors(donor_work *work) {
  const donor_errors *e = &work->errors;
  const int later = work->panel->rows - work->panel->fitted;
  for (int j = 0; j < work->panel->series; j++) {
    const lanes *fitted = e->fitted + (size_t)j * e->fitted_blocks;
    lanes sum = LANES_OF(0.0);
    for (int b = 0; b < e->later_blocks; b++) sum += e->later[(size_t)j * e->later_blocks + b];
    work->sizes[j] = donor_dot(fitted, fitted, e->fitted_blocks);
    work->mean_error[j] = LANES_SUM(sum) / later;
  }
}

void donor_predict(const donor_work *work, const donor_posterior *p, int index);
LANE_KERNEL(donor_predict, (const donor_work *work, const donor_posterior *p, int index),
            (work, p, index)) {
  const donor_panel *panel = work->panel;
  const size_t later = panel->rows - panel->fitted, targets = work->plan->targets;
  const size_t stride = (size_t)LANES * work->errors.later_blocks;
  const size_t target = work->plan->target[index] - 1;
  const double *errors = (const double *)work->errors.later;
  const double *values = panel->values + target * panel->rows + panel->fitted;
  double *to = work->results->prediction + later * (targets * LANES * work->setting + index);
  for (size_t row = 0; row < later; row++) {
    const double own = values[row] - errors[target * stride + row];
    lanes sum = LANES_OF(own);
    for (int k = 0; k < p->count; k++) sum += p->gamma[k] * errors[p->parent[k] * stride + row];
    EACH_LANE (lane) to[lane * later * targets + row] = sum[lane];
  }
}

static void describe_parents(const donor_work *work, const donor_posterior *p, int index) {
  const donor_results *out = work->results;
  double unit[MAX_DONORS] = {0};
  for (int k = 0; k < MAX_DONORS; k++) {
    const int used = k < p->count;
    lanes variance = LANES_OF(0.0);
    unit[k] = 1;
    if (used) donor_variance(p, unit, &variance);
    unit[k] = 0;
    EACH_LANE (lane) {
      const size_t variant = (size_t)LANES * work->setting + lane;
      const size_t at = (variant * work->plan->described + index) * MAX_DONORS + k;
      out->parent[at] = used ? p->parent[k] + 1 : 0;
      out->gamma[at] = used ? p->gamma[k][lane] : 0;
      out->gamma_variance[at] = variance[lane];
    }
  }
}

static void fit_target(void *context, int index, int thread) {
  const donor_work *work = context;
  const donor_plan *plan = work->plan;
  const donor_results *out = work->results;
  donor_posterior *p = work->posteriors + thread;
  donor_regress(work->panel, &work->errors, work->sizes, &plan->setting[work->setting].prior,
                plan->target[index] - 1, p);
  donor_predict(work, p, index);
  double mean_error[MAX_DONORS];
  lanes from_gamma;
  for (int k = 0; k < p->count; k++) mean_error[k] = work->mean_error[p->parent[k]];
  donor_variance(p, mean_error, &from_gamma);
  EACH_LANE (lane) {
    const size_t at = ((size_t)LANES * work->setting + lane) * plan->targets + index;
    out->log_likelihood[at] = p->log_likelihood[lane];
    out->variance[at] = p->variance[lane];
    out->mean_variance[at] = from_gamma[lane] + p->variance[lane] * work->errors.mean_variance;
  }
  if (index < plan->described) describe_parents(work, p, index);
}

void donor_fit(host *owner, const donor_panel *panel, const donor_plan *plan,
               const donor_results *results) {
  const size_t later = panel->rows - panel->fitted;
  donor_work work = {.panel = panel, .plan = plan, .results = results};
  work.errors = donor_errors_alloc(panel);
  work.sizes = ALLOC(double, panel->series);
  work.mean_error = ALLOC(double, panel->series);
  work.posteriors = donor_posterior_alloc(panel, &work.errors, owner->threads);
  for (work.setting = 0; work.setting < plan->settings; work.setting++) {
    const donor_setting *setting = plan->setting + work.setting;
    const double most = setting->prior.most;
    donor_filter(panel, &setting->noise, &work.errors);
    summarise_errors(&work);
    memcpy(results->row_variance + later * work.setting, work.errors.later_variance,
           later * sizeof(double));
    const double cost = panel->rows * (panel->donors + most * most / 2) + most * most * most;
    run_tasks(owner, plan->targets, cost, fit_target, NULL, &work);
  }
}
