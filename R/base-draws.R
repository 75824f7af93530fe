# Matrices of equally weighted draws, with a row for each draw, and the weights that mix them.

#' The core works on whole vectors of four draws
#' @noRd
padded <- function(draws) {
  4L * ((draws + 3L) %/% 4L)
}

#' Evenly spaced rows of equally weighted draws, which repeat if there are too few
#' @param have,want Integer: numbers of draws.
#' @noRd
spaced_rows <- function(have, want) {
  as.integer(floor((seq_len(want) - 0.5) * have / want)) + 1L
}

#' Quantiles of each column, leaving out draws that are missing
#' @param draws Numeric matrix.
#' @param probabilities Ascending numbers in `[0, 1]`.
#' @return A matrix with a row for each column of `draws`.
#' @noRd
column_quantiles <- function(draws, probabilities, threads = getOption("sgdlm.threads", 1)) {
  job <- list(draws = draws, probabilities = probabilities, control = new_runtime(threads))
  quantiles <- run_core(.Call(C_quantiles, job))
  replace(quantiles, is.nan(quantiles), NA)
}

#' The lower bounds, the median and the upper bounds of intervals, in ascending order
#' @noRd
interval_probabilities <- function(level) {
  sort(c((1 - level) / 2, 0.5, (1 + level) / 2))
}

thin_draws <- function(draws, count) {
  if (nrow(draws) == count) draws else draws[spaced_rows(nrow(draws), count), , drop = FALSE]
}

#' How many draws in each column lie below that column's value
#' @noRd
count_below <- function(draws, value) {
  value <- rep_len(value, ncol(draws))
  vapply(seq_along(value), function(k) sum(draws[, k] < value[k]), 0L)
}

row_cumsums <- function(x) {
  for (k in seq_len(ncol(x))[-1]) x[, k] <- x[, k] + x[, k - 1]
  x
}

row_maxima <- function(x) {
  x[cbind(seq_len(nrow(x)), max.col(x, "first"))]
}

row_log_sum_exp <- function(x) {
  top <- row_maxima(x)
  top + log(rowSums(exp(x - top)))
}

#' Share out draws in proportion to weights
#' @return Integer counts that add up to `draws`.
#' @noRd
allocate_draws <- function(weights, draws) {
  as.integer(diff(c(0, round(cumsum(weights) / sum(weights) * draws))))
}
