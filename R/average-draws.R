# Draws from the models of an average, each in proportion to its weight.

#' The same for each model of an average
#'
#' Each gets paths for its weight, and some more if its weight may yet rise.
#' @noRd
begin_all_paths <- function(average, traced, draws) {
  spare <- if (average$fixed_until < Inf) 0.5 / length(average$fits) else 0
  counts <- ceiling(pmin(final_weights(average) + spare, 1) * draws)
  average$fits[] <- Map(begin_paths, average$fits, list(traced), counts)
  average
}

#' Paths of one series from all the models of an average, by their final weights
#' @param weights Numbers: those weights.
#' @noRd
mixed_paths <- function(average, weights, j, rows, draws) {
  mix_draws(average, weights, draws, function(fit, count) path_values(fit, j, rows, count))
}

#' Stack draws from the models of an average, in proportion to their weights
#' @param draw Function of a fit and a count, giving a matrix with that many rows.
#' @noRd
mix_draws <- function(average, weights, draws, draw) {
  counts <- allocate_draws(weights, draws)
  parts <- unname(Map(draw, average$fits[counts > 0], counts[counts > 0]))
  if (length(parts) == 1) parts[[1]] else do.call(rbind, parts)
}
