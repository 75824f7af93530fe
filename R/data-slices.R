# Parts of checked data. None of these checks them again.

#' @param data An `sgdlm_data`.
#' @param n,keep Integer: how many of the first, or last, rows to keep.
#' @return An `sgdlm_data`.
#' @noRd
head_data <- function(data, n) {
  take_rows(data, seq_len(min(n, nrow(data$values))))
}

trim_data <- function(data, keep) {
  n <- nrow(data$values)
  dropped <- as.integer(max(n - keep, 0))
  data$dropped <- data$dropped + dropped
  take_rows(data, dropped + seq_len(n - dropped))
}

take_rows <- function(data, rows) {
  data$values <- data$values[rows, , drop = FALSE]
  data$original <- data$original[rows, , drop = FALSE]
  data$time <- take_times(data$time, rows)
  data$position <- data$position[rows]
  data
}

#' @param columns Integer: positions of series.
#' @noRd
select_series <- function(data, columns) {
  data$values <- data$values[, columns, drop = FALSE]
  data$original <- data$original[, columns, drop = FALSE]
  data
}

own_positions <- function(time, index) {
  time_spans(read_times(time, "`time`"), index, "`time`")$first
}
