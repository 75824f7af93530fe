#' The columns of a table of bands, by quantity, then time, then level
#' @param bounds Array of quantities by `interval_probabilities()` by `rows`.
#' @return A list of `time`, `level`, `estimate`, `conf.low` and `conf.high`.
#' @noRd
band_columns <- function(bounds, fit, rows, level) {
  middle <- length(level) + 1L
  away <- rank(level)
  pick <- function(at) c(aperm(bounds[, at, , drop = FALSE], c(2, 3, 1)))
  list(
    time = row_times(fit, rep(rep(rows, each = length(level)), nrow(bounds))), level = level,
    estimate = pick(rep(middle, length(level))), conf.low = pick(middle - away),
    conf.high = pick(middle + away)
  )
}
