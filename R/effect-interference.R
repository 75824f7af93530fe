#' Check whether the controls moved at the intervention
#'
#' Gives two signs that a control may have been affected. The first is its
#' filtered mean under the outcome adaptive model less that under the
#' counterfactual model. The two differ only if the control depends on a treated
#' series, so under the default graph this is zero but for Monte Carlo error.
#' The second works on any graph: the evidence for lowering the control's own
#' discounts at the first intervention.
#'
#' A shock that hit all series at that time also shows here. The
#' [placebo()] in space shows which controls moved apart from the others.
#'
#' @inheritParams causal_effects
#' @param series Names of controls; by default all.
#' @return A data frame with a row for each control and time from the first
#'   intervention on: `series`, `time`; the difference of means as `estimate`,
#'   `conf.low` and `conf.high`; and the accumulated `log_bayes_factor` and
#'   `probability` of a change. Of more than 20 rows only the first are
#'   printed; `print(x, n = Inf)` shows all.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' graph <- list(DEU = "AUT", NLD = "DEU")
#' study <- counterfactual(gdp, 2000, "DEU", c("AUT", "NLD"), graph, draws = 1000, seed = 1)
#' interference(study)
#' @export
interference <- function(x, level = 0.9, series = NULL, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  controls <- which(is.na(x$start))
  if (length(controls) == 0) stop_sgdlm("`x` has no controls to check.")
  shown <- chosen_controls(x, series)
  sampling <- study_sampling(x, threads, "Checking controls")
  rows <- post_rows(x)
  means <- mean_effects(x, shown, check_level(level), sampling)
  adapting <- reshocked(x, replace(x$start, controls, rows[1]), sampling$runtime)
  gains <- mixed_scores(adapting, rows) - mixed_scores(x$oam, rows)
  evidence <- evidence_table(x, gains[, 1 + shown, drop = FALSE])
  long_table(do.call(new_table, c(
    means[c("series", "time", "estimate", "conf.low", "conf.high")],
    evidence[c("log_bayes_factor", "probability")]
  )))
}
