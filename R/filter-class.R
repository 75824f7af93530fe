# A fit holds its `data`, aligned `spec`, `graph`, `model` and `control`; the filter's `memory`;
# and a record of the times that it keeps, which are the last rows of its data:
#
# * `history`: the states before the first such time and after each, with the series' gaps appended;
# * `report` and `log_t`: a row for each;
# * `filled`: the data, with an estimate in each missing cell that is read as a lag;
# * `steps` and `log_lik`: totals, over times no longer kept too.
#
# One whose graph changes also has `eras` and may have a `rule`; see filter-eras.R.

report_columns <- c(
  "log_pred", "ess", "ess_joint", "sign_risk", "pareto_k", "sampled", "mean_error", "log_pred_error"
)

bare_memory <- function(states, gap, started = TRUE) {
  none <- vector("list", length(gap))
  list(started = started, states = states, gap = gap, recent = none, path_states = none)
}

#' The rows of a fit's data whose results it keeps
#' @noRd
kept_rows <- function(fit) {
  nrow(fit$filled) - nrow(fit$report) + seq_len(nrow(fit$report))
}

#' The filter's memory after a row, without its draws
#' @param row Integer: a kept row, or the one before the first.
#' @noRd
memory_after <- function(fit, row) {
  back <- nrow(fit$filled) - row
  entry <- fit$history[[length(fit$history) - back]]
  states <- seq_len(length(entry) - ncol(fit$filled))
  bare_memory(entry[states], as.integer(entry[-states]), started = back < fit$steps)
}

#' The same as the next row received it, after any change of graph
#' @noRd
memory_into <- function(fit, row) {
  memory <- memory_after(fit, row - 1L)
  if (opens_era(fit, row)) memory$states <- fit_at(fit, row)$model$prior
  memory
}

#' The filter's memory with another number of draws of its lags
#' @noRd
resize_memory <- function(memory, from, to) {
  memory$recent <- lapply(memory$recent, function(x) {
    if (!is.null(x)) c(matrix(x, padded(from))[spaced_rows(padded(from), padded(to)), ])
  })
  memory
}

#' A fit as it was after a row, without any draws that it held
#' @noRd
rewind <- function(fit, row) {
  later <- kept_rows(fit) > row
  fit <- fit_at(fit, row)
  fit$memory <- memory_after(fit, row)
  fit$log_lik <- fit$log_lik - sum(fit$report[later, "log_pred"])
  fit$steps <- fit$steps - sum(later)
  fit$history <- fit$history[c(TRUE, !later)]
  fit$report <- fit$report[!later, , drop = FALSE]
  fit$log_t <- fit$log_t[!later, , drop = FALSE]
  fit$filled <- fit$filled[seq_len(row), , drop = FALSE]
  fit$paths <- NULL
  fit
}

#' @param size,report_size The dimensions that its data and its report should have.
#' @noRd
is_whole_fit <- function(x, size, report_size) {
  x <- unclass(x)
  model <- x$model
  states <- sum(state_sizes(model$dim))
  steps <- report_size[1]
  all(
    identical(x$format_version, format_version), inherits(x$spec, "sgdlm_spec"),
    lengths(model[c("dim", "own", "persistence")]) == size[2],
    lengths(model[c("label", "kind", "source", "lag")]) == sum(model$dim),
    is_number(model$lags), size[1] >= steps + model$lags, length(x$memory$states) == states,
    length(x$history) == steps + 1, lengths(x$history) == history_sizes(x, states) + size[2],
    is.double(x$history[[steps + 1]]), is.double(x$report), is_number(x$log_lik),
    identical(dim(x$report), report_size), identical(dim(x$log_t), c(steps, size[2])),
    identical(dim(x$filled), size), identical(dim(x$data$values), size)
  )
}

#' The size of the states in each entry of a fit's history
#' @param states Number: their size in the latest era.
#' @noRd
history_sizes <- function(fit, states) {
  if (is.null(fit$eras)) {
    return(states)
  }
  earlier <- vapply(fit$eras, function(era) sum(state_sizes(era$model$dim)), 0)
  c(earlier, states)[row_eras(fit, nrow(fit$filled) - nrow(fit$report):0)]
}

#' The rows of times that a fit keeps
#' @param time The user's times; `NULL` for `default`.
#' @param default Integer rows.
#' @noRd
fit_rows <- function(fit, time, default = kept_rows(fit), arg = "time") {
  if (is.null(time)) {
    return(default)
  }
  rows <- unname(time_rows(fit$data, time, arg))
  first <- kept_rows(fit)[1]
  if (any(rows < first)) {
    stop_sgdlm(
      "`", arg, "` is ", time_labels(fit$data, min(rows)), ", but the fit has results only from ",
      time_labels(fit$data, first), ".",
      class = "time"
    )
  }
  rows
}

#' The same for one time, by default the last
#' @noRd
fit_row <- function(fit, time) {
  row <- fit_rows(fit, time, nrow(fit$filled))
  if (length(row) != 1) stop_sgdlm("`time` must be one time, not ", length(row), ".")
  row
}

series_names <- function(fit) {
  colnames(fit$data$values)
}

#' Positions of the user's `series`
#' @param default Integer: the positions for `NULL`.
#' @noRd
chosen_series <- function(fit, series, default = seq_along(series_names(fit))) {
  if (is.null(series)) {
    return(default)
  }
  if (length(series) == 0) stop_sgdlm("`series` must name at least one series.")
  unique(match_names(series, series_names(fit), "series"))
}

#' The times of some rows, in the user's class
#' @noRd
row_times <- function(fit, rows) {
  take_times(fit$data$time, rows)
}
