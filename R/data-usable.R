# Which rows, series and cycles of the data a model can use.

#' @param last Integer: for each column, the last row to keep.
#' @noRd
hide_after <- function(x, last) {
  replace(x, row(x) > last[col(x)], NA)
}

varying_columns <- function(x) {
  vapply(seq_len(ncol(x)), function(j) varies(x[, j]), NA)
}

varies <- function(x) {
  x <- x[!is.na(x)]
  any(x != x[1])
}

#' The first row that is modelled, after those used up by differencing and lags
#' @noRd
first_modelled <- function(data, lags) {
  1L + lags + (is_differenced(data) && data$dropped == 0)
}

is_differenced <- function(data) {
  data$transform %in% c("diff", "log_diff")
}

is_logged <- function(data) {
  data$transform %in% c("log", "log_diff")
}

#' The seasonal cycles that the data span at least twice
#' @param data An `sgdlm_data`.
#' @param times Integer: the number of rows to learn from.
#' @return Numbers of rows, shortest first. A `frequency` that the user set stands alone.
#' @noRd
seasonal_periods <- function(data, times = length(data$time)) {
  periods <- index_periods(data$index)
  if (!data$frequency %in% periods) periods <- data$frequency
  periods[periods >= 2 & 2 * periods <= times]
}
