# Effects over part of the time since the intervention.

#' The rows that the user's `window` covers
#' @param window Two times, one that stands for both, or `NULL` for all times.
#' @param chosen Integer: treated series.
#' @return Integer: consecutive rows, none before the first intervention of `chosen`.
#' @noRd
window_rows <- function(study, window, chosen = treated_series(study)) {
  rows <- post_rows(study, chosen)
  if (is.null(window)) {
    return(rows)
  }
  if (is_year_and_period(window, study$data)) window <- list(window)
  if (!length(window) %in% 1:2) {
    stop_sgdlm("`window` must be a first and a last time, not ", describe(window), ".")
  }
  end_row <- function(end, open, between) {
    if (is_open_end(end)) open else unname(time_rows(study$data, end, "window", between))
  }
  from <- end_row(window[1], rows[1], "next")
  to <- end_row(window[length(window)], max(rows), "previous")
  if (to < rows[1]) {
    stop_sgdlm(
      "`window` ends at ", time_labels(study$data, to), ", before the intervention at ",
      time_labels(study$data, rows[1]), ". For earlier times, see event_study().",
      class = "time"
    )
  }
  if (from > to) {
    stop_sgdlm("`window` holds no time of the data. Give its first time first.", class = "time")
  }
  max(from, rows[1]):to
}

is_open_end <- function(end) {
  if (rlang::is_bare_list(end)) end <- end[[1]]
  length(end) == 1 && (is.na(end) || (is.numeric(end) && is.infinite(end)))
}

#' `outcome_sets()` within some rows, without the series that are treated only after them
#' @param rows From `window_rows()`.
#' @noRd
window_sets <- function(study, chosen, scale, pool, rows) {
  sets <- outcome_sets(study, chosen[study$start[chosen] <= max(rows)], scale, pool)
  lapply(sets, function(set) function() outcomes_within(set(), rows))
}

outcomes_within <- function(outcomes, rows) {
  inside <- outcomes$rows %in% rows
  if (!all(inside)) {
    by_row <- c("rows", "observed", "count")
    outcomes[by_row] <- lapply(outcomes[by_row], `[`, inside)
    outcomes$draws <- outcomes$draws[, inside, drop = FALSE]
  }
  outcomes
}
