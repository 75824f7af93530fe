# What event_study(), weights(), sensitivity() and power_curve() share: a table that remembers how
# to print and plot itself, and a study that is run again with something changed.

#' A data frame with a class for its print and its plot
#' @param ... What those need beside the table.
#' @noRd
new_answer <- function(table, class, ...) {
  rownames(table) <- NULL
  about <- list(rows = nrow(table), columns = names(table), ...)
  structure(table, about = about, class = c(class, "data.frame"))
}

#' @return The `...` of `new_answer()`, or `NULL` if columns have been taken away.
#' @noRd
about_answer <- function(x) {
  about <- attr(x, "about")
  if (all(about$columns %in% names(x))) about
}

#' What one row of the data spans, in a word
#' @noRd
period_word <- function(data) {
  index <- data$index
  words <- c(
    "second 60" = "minute", "second 3600" = "hour", "day 1" = "day", "day 7" = "week",
    "month 1" = "month", "month 3" = "quarter", "month 12" = "year"
  )
  step <- paste(index$unit, index$step)
  if (isTRUE(index$years)) step <- paste("month", 12 * index$step)
  if (index$kind != "irregular" && step %in% names(words)) words[[step]] else "period"
}

#' The fields that make a study, for runs with at most `draws` paths
#' @noRd
study_recipe <- function(study, draws) {
  recipe <- study[c("data", "start", "settings")]
  recipe$settings$control$draws <- min(check_draws(draws), study$settings$control$draws)
  recipe
}

#' The paths of a study, without its other parts
#' @param recipe List of `data`, `start` and `settings`.
#' @param last Integer: the last row to use.
#' @noRd
run_recipe <- function(recipe, runtime, last = nrow(recipe$data$values)) {
  settings <- recipe$settings
  if (!is.null(settings$specs)) settings$specs <- lapply(settings$specs, spec_rows, seq_len(last))
  run_study(head_data(recipe$data, last), recipe$start, settings, runtime, paths_only = TRUE)
}

#' Each intervention moved back by `lead` rows, or as far as its series allows
#' @noRd
earlier_start <- function(study, lead) {
  treated <- treated_series(study)
  first <- kept_rows(study$cfm$fits[[1]])[1]
  earliest <- vapply(treated, earliest_start, 0, study$data, first)
  start <- study$start[treated]
  replace(study$start, treated, as.integer(pmin(start, pmax(start - lead, earliest))))
}

#' How far back to move interventions unasked: a quarter of the time before them, and not much
#' further than the study looks ahead
#' @noRd
default_lead <- function(study) {
  min(ceiling((max(study$start, na.rm = TRUE) - 1) / 4), max(length(post_rows(study)), 5))
}

#' The total of some treated series over some rows
#' @param rows From `window_rows()`.
#' @return A list: the `observed` total, its `count` of values, and its counterfactual `draws`.
#' @noRd
total_outcome <- function(study, chosen, scale, rows) {
  outcomes <- window_sets(study, chosen, scale, TRUE, rows)[[1]]()
  seen <- outcomes$count > 0
  list(
    observed = sum(outcomes$observed[seen]), count = sum(outcomes$count),
    draws = rowSums(outcomes$draws[, seen, drop = FALSE])
  )
}

#' Columns of estimates and bounds
#' @param draws Matrix with a column for each row of the result.
#' @noRd
interval_table <- function(draws, level, threads = 1L) {
  bounds <- column_quantiles(draws, interval_probabilities(level), threads)
  new_table(estimate = bounds[, 2], conf.low = bounds[, 1], conf.high = bounds[, 3])
}
