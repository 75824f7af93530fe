#' Accumulate evidence that something changed at the intervention
#'
#' Compares, time by time, how well the outcome adaptive model (OAM) and a rival
#' predicted the data.
#'
#' * `"discount"`: the rival is the same model on the same data, without the
#'   lowered discount. It asks whether adapting at the intervention paid.
#' * `"counterfactual"`: the rival is the counterfactual model, whose parameters
#'   have seen no treated outcome since the intervention. **This favours the OAM
#'   just for having more data**, and often nears 1 with no effect at all. Do
#'   not read it as evidence unless a [placebo()] says that it is unusual.
#'
#' @inheritParams causal_effects
#' @param comparison `"discount"` or `"counterfactual"`.
#' @param by_series Logical: whether to give each series' own term, its density
#'   given its parents, in place of the joint density.
#' @param placebo A [placebo()] of `x`, to calibrate the result.
#' @return A data frame of `time`, the accumulated `log_bayes_factor` for the
#'   OAM, its `probability` from even odds, and that time's `increment`; first
#'   `series`, if by series. With `placebo`, `placebo_p` is the share of the
#'   analyses, this one included, whose evidence after as many times is at least
#'   as strong.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' head(monitor(study))
#' @export
monitor <- function(x, comparison = c("discount", "counterfactual"), by_series = FALSE,
                    placebo = NULL, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  comparison <- check_choice(comparison, comparisons, "comparison")
  check_flag(by_series, "by_series")
  if (!is.null(placebo)) check_object(placebo, "sgdlm_placebo", "placebo")
  if (comparison == "counterfactual" && is.null(placebo)) {
    note_sgdlm(monitor_caution, class = "monitor")
  }
  gains <- monitor_gains(x, comparison, new_runtime(threads, "Monitoring"))
  table <- evidence_table(x, if (by_series) gains[, -1, drop = FALSE] else gains[, 1, drop = FALSE])
  if (!is.null(placebo)) {
    table$placebo_p <- calibrate_monitor(table, x, placebo, comparison, by_series)
  }
  if (by_series) table else table[-1]
}

comparisons <- c("discount", "counterfactual")

monitor_caution <- paste(
  "This comparison favours the OAM just for having more data, even with no effect.",
  "Calibrate it with placebo()."
)

#' The OAM's log predictive densities less its rival's, from the first intervention on
#' @return A matrix with a row per time, and columns for the joint density and then each series.
#' @noRd
monitor_gains <- function(study, comparison, runtime) {
  rows <- post_rows(study)
  rival <- if (comparison == "discount") {
    mixed_scores(reshocked(study, rep(NA, length(study$start)), runtime), rows)
  } else {
    scores <- map_jobs(
      Map(list, study$cfm$fits, study$oam$fits), score_outcomes, rows, runtime = runtime
    )
    mixed_scores(study$cfm, rows, scores)
  }
  mixed_scores(study$oam, rows) - rival
}

#' The OAM again, with its discounts lowered at other times
#' @param start Integer, per series: the row at which to lower them, or `NA`.
#' @noRd
reshocked <- function(study, start, runtime) {
  average <- study$oam
  average$fits[] <- lapply(average$fits, function(fit) {
    with_shock(rewind(fit, post_rows(study)[1] - 1L), start, study$settings)
  })
  advance_all(average, runtime)
}

#' The density of all outcomes under the CFM's prior at each row
#' @param fits List: a model's CFM and its OAM, which has the outcomes.
#' @noRd
score_outcomes <- function(fits, rows, runtime) {
  seeing <- fits[[2]]
  seeing$model <- fits[[1]]$model
  t(vapply(rows, function(row) {
    job <- core_job(
      seeing, row, memory_after(fits[[1]], row - 1L), seeing$control, runtime, keep = 0L
    )
    out <- run_core(.Call(C_filter, job), seeing$data)
    c(out$report[1], out$log_t)
  }, numeric(1 + ncol(seeing$filled))))
}

#' Joint and by-series log densities at the last rows, mixed over models
#' @param scores List: such a matrix for each model. By default the fits' own.
#' @noRd
mixed_scores <- function(average, rows, scores = NULL) {
  scores <- scores %||% lapply(average$fits, function(fit) {
    cbind(fit$report[, "log_pred"], fit$log_t)[match(rows, kept_rows(fit)), , drop = FALSE]
  })
  weights <- model_weights(average)
  stacked <- array(unlist(scores), c(dim(scores[[1]]), length(scores)))
  mixed <- vapply(seq_len(ncol(stacked)), function(k) {
    mixed_log_pred(average, matrix(stacked[, k, ], length(rows)), weights)
  }, numeric(length(rows)))
  matrix(mixed, length(rows), dimnames = list(NULL, c("", series_names(average$fits[[1]]))))
}

#' @param gains Matrix of times by named series. A missing outcome adds no evidence.
#' @noRd
evidence_table <- function(study, gains) {
  gains[is.na(gains)] <- 0
  total <- c(t(row_cumsums(t(gains))))
  new_table(
    series = rep(colnames(gains), each = nrow(gains)),
    time = row_times(study, rep(post_rows(study), ncol(gains))), log_bayes_factor = total,
    probability = stats::plogis(total), increment = c(gains)
  )
}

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
#'   `probability` of a change.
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
  do.call(new_table, c(
    means[c("series", "time", "estimate", "conf.low", "conf.high")],
    evidence[c("log_bayes_factor", "probability")]
  ))
}
