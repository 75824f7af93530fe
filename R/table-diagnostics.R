#' How each step of the filter went
#'
#' @inheritParams model_probs
#' @return A data frame with a row per time, and per `model` for an average:
#'   * `log_pred`: the log predictive density of what was observed;
#'   * `ess`: the smallest effective sample size among the components and the
#'     missing values, as a share of the draws; `NA` where nothing was drawn;
#'   * `method`: `"importance"` if a determinant was sampled, `"probing"` if the
#'     closed form of a large component was estimated (see [sgdlm_limits]), else
#'     `"analytic"`;
#'   * `ess_joint`: the product of those shares, which one weighting of all
#'     series together would have;
#'   * `pareto_k`: the tail index of the weights of missing values. Above 0.7
#'     their average is unreliable;
#'   * `sign_risk`: the guard's estimate of the share of the determinant that
#'     has the other sign. Above 0.002, `"auto"` samples;
#'   * `mean_error` and `log_pred_error`, only if some step used probing: the
#'     largest standard error that it added to a series' posterior mean, in
#'     posterior standard deviations, and the error that it added to `log_pred`.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:200, ], transform = "log_diff")
#' fit <- sgdlm(returns, list(DAX = "CAC", CAC = "DAX"), seed = 1)
#' table(diagnostics(fit)$method)
#' @export
diagnostics <- function(x, analysis = c("cfm", "oam")) {
  x <- as_average(x, analysis)
  rows <- kept_rows(x$fits[[1]])
  report <- do.call(rbind, lapply(unname(x$fits), `[[`, "report"))
  probed <- !is.na(report[, "mean_error"])
  timed_table(
    x$fits[[1]]$data,
    time = row_times(x$fits[[1]], rep(rows, length(x$fits))),
    model = if (is.null(x$single)) rep(names(x$fits), each = length(rows)),
    log_pred = report[, "log_pred"], ess = report[, "ess"],
    method = ifelse(report[, "sampled"] > 0, "importance", ifelse(probed, "probing", "analytic")),
    ess_joint = report[, "ess_joint"], pareto_k = report[, "pareto_k"],
    sign_risk = report[, "sign_risk"], mean_error = if (any(probed)) report[, "mean_error"],
    log_pred_error = if (any(probed)) report[, "log_pred_error"]
  )
}
