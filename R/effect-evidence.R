# Log predictive densities of the OAM and its rivals, which monitors and placebos compare.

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
    out <- run_steps(.Call(C_filter, job), seeing$data)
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
  timed_table(
    study$data,
    series = rep(colnames(gains), each = nrow(gains)),
    time = row_times(study, rep(post_rows(study), ncol(gains))), log_bayes_factor = total,
    probability = stats::plogis(total), increment = c(gains)
  )
}
