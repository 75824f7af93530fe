#' How each step of the filter went
#'
#' @inheritParams model_probs
#' @return A data frame with a row per time, and per `model` for an average. An
#'   [auto_sgdlm()] has only one, with the density of the whole average and the
#'   worst of its models' other figures.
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
  if (inherits(x, "sgdlm_auto")) {
    x <- check_auto(x)
    return(report_table(x$record, x$data, utils::tail(seq_along(x$data$time), nrow(x$record))))
  }
  rows <- kept_rows(x$fits[[1]])
  report_table(
    do.call(rbind, lapply(unname(x$fits), `[[`, "report")), x$fits[[1]]$data,
    rep(rows, length(x$fits)), if (is.null(x$single)) rep(names(x$fits), each = length(rows))
  )
}

#' @param rows,model The row of `data`, and any model's name, for each row of `report`.
#' @noRd
report_table <- function(report, data, rows, model = NULL) {
  probed <- !is.na(report[, "mean_error"])
  timed_table(
    data,
    time = take_times(data$time, rows), model = model,
    log_pred = report[, "log_pred"], ess = report[, "ess"],
    method = ifelse(report[, "sampled"] > 0, "importance", ifelse(probed, "probing", "analytic")),
    ess_joint = report[, "ess_joint"], pareto_k = report[, "pareto_k"],
    sign_risk = report[, "sign_risk"], mean_error = if (any(probed)) report[, "mean_error"],
    log_pred_error = if (any(probed)) report[, "log_pred_error"]
  )
}
