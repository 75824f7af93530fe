#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Tidy tables of a fit, an average or a counterfactual
#'
#' @param x An [sgdlm()] fit, an [sgdlm_bma()] or a [counterfactual()].
#' @inheritParams states
#' @inheritParams causal_effects
#' @param ... For `tidy()`, passed to [trajectories()], or for a counterfactual
#'   to [causal_effects()]. For `augment()` of a counterfactual, passed to
#'   [nowcasts()].
#' @param conf.int Logical: whether to give the intervals.
#' @param conf.level Number: broom's name for `level`.
#' @return A data frame.
#'   * `tidy()` gives the coefficients at one time with intervals, or a
#'     counterfactual's effects.
#'   * `glance()` gives one row on the whole fit; for a counterfactual, with the
#'     average effect, pooled over the treated series.
#'   * `augment()` gives the data with `.fitted` and `.resid`: one-step forecasts
#'     and their errors. For a counterfactual these are the nowcasts and effects
#'     of the treated series, and `.lower` and `.upper` bound `.fitted`.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' tidy(fit)
#' glance(fit)
#' head(augment(fit))
#' @name tidy.sgdlm
NULL

# broom fixes the names of `conf.int` and `conf.level`.
# nolint start: object_name_linter.

#' @rdname tidy.sgdlm
#' @export
tidy.sgdlm <- function(x, time = NULL, level = 0.9, ..., conf.int = TRUE, conf.level = level) {
  fit <- as_average(x)$fits[[1]]
  table <- trajectories(
    x, time = row_times(fit, fit_row(fit, time)), level = check_level(conf.level), ...
  )
  table <- table[table$kind != "volatility", !names(table) %in% c("time", "level")]
  with_intervals(stack_tables(list(table)), conf.int)
}

#' @export
tidy.sgdlm_bma <- tidy.sgdlm

#' @rdname tidy.sgdlm
#' @export
tidy.sgdlm_counterfactual <- function(x, ..., conf.int = TRUE, conf.level = NULL) {
  with_intervals(at_level(causal_effects, x, ..., .level = conf.level), conf.int)
}

#' @rdname tidy.sgdlm
#' @export
glance.sgdlm <- function(x, ..., conf.level = NULL) {
  warn_dots(...)
  average <- as_average(x)
  steps <- diagnostics(average)
  new_table(
    series = ncol(average$fits[[1]]$filled), nobs = nobs(x), models = length(average$fits),
    edges = sum(final_weights(average) * vapply(average$fits, edge_count, 0L)),
    logLik = c(logLik.sgdlm(x)), sampled = mean(steps$method == "importance"),
    min_ess = if (all(is.na(steps$ess))) NA_real_ else min(steps$ess, na.rm = TRUE)
  )
}

#' @export
glance.sgdlm_bma <- glance.sgdlm

#' @rdname tidy.sgdlm
#' @export
glance.sgdlm_counterfactual <- function(x, level = 0.9, ..., conf.level = level,
                                        scale = c("model", "original")) {
  warn_dots(...)
  effect <- utils::tail(causal_effects(x, "average", scale, conf.level, pool = TRUE), 1)
  do.call(new_table, c(
    glance.sgdlm(x), list(treated = length(treated_series(x))),
    effect[c("estimate", "conf.low", "conf.high", "tail_prob")]
  ))
}

#' @rdname tidy.sgdlm
#' @export
augment.sgdlm <- function(x, ...) {
  check_no_dots(...)
  stats::setNames(
    point_forecasts(as_average(x)), c("series", "time", "observed", ".fitted", ".resid")
  )
}

#' @export
augment.sgdlm_bma <- augment.sgdlm

#' @rdname tidy.sgdlm
#' @export
augment.sgdlm_counterfactual <- function(x, ..., conf.level = NULL) {
  table <- at_level(nowcasts, x, ..., .level = conf.level)
  do.call(timed_table, c(list(x$data), table[c("series", "time", "treated", "observed")], list(
    .fitted = table$estimate, .resid = table$observed - table$estimate, .lower = table$conf.low,
    .upper = table$conf.high
  )))
}

# nolint end

#' Call a function that makes a table, at broom's `conf.level` if that is given
#' @param .table Function with an argument `level`.
#' @param .level Number, or `NULL`.
#' @noRd
at_level <- function(.table, ..., .level) {
  if (is.null(.level)) {
    return(.table(...))
  }
  if ("level" %in% ...names()) stop_sgdlm("Give `level` or `conf.level`, not both.")
  .table(..., level = check_level(.level, "conf.level"))
}

#' @param wanted Logical: whether `table` keeps its intervals.
#' @noRd
with_intervals <- function(table, wanted) {
  if (!check_flag(wanted, "conf.int")) table[c("conf.low", "conf.high")] <- NULL
  table
}
