# Finds the `spread` of forecast-spread.R. A model that is right one step ahead can still be too
# wide or too narrow further on, and a mixture of models is wider than its members.

# The evidence that the spread is 1, in origins of one series.
spread_prior <- 10
spread_limits <- c(0.6, 1.6)

#' @param x An average that holds the states of its origins.
#' @param origins Integer rows.
#' @param judged Logical: the series to count.
#' @return A number for each horizon up to `h`.
#' @noRd
find_spread <- function(x, origins, h, judged, runtime) {
  # With many series, fewer origins say as much.
  if (sum(judged) >= 10) origins <- origins[seq_along(origins) %% 2 == 1]
  misses <- lapply(seq_along(origins), function(k) {
    # Half the models at each origin are enough.
    fits <- x$fits[seq_along(x$fits) %% 2 == k %% 2]
    relative_errors(fits, origins[k], h, runtime)[, judged, drop = FALSE]
  })
  misses <- do.call(cbind, c(list(matrix(NA, h, 0)), misses))
  needed <- apply(misses, 1, stats::quantile, 0.9, na.rm = TRUE, names = FALSE)
  known <- which(needed > 0)
  if (length(known) == 0) {
    return(1)
  }
  # Series move together, so each further one adds less.
  evidence <- rowSums(!is.na(misses))[known] / sqrt(sum(judged))
  line <- cbind(1, log(seq_len(max(known))))
  x <- line[known, , drop = FALSE]
  prior <- spread_prior * (crossprod(x) + diag(c(0, 1)))
  slope <- solve(crossprod(x, evidence * x) + prior, crossprod(x, evidence * log(needed[known])))
  pmin(pmax(exp(c(line %*% slope)), spread_limits[1]), spread_limits[2])
}

#' Errors from one origin, as multiples of the distance from the median to the 90% bound
#' @return A matrix of horizons by series.
#' @noRd
relative_errors <- function(fits, origin, h, runtime) {
  values <- fits[[1]]$data$values
  steps <- seq_len(min(h, nrow(values) - origin))
  paths <- do.call(rbind, lapply(unname(fits), paths_from, origin, steps, silent(runtime)))
  bounds <- column_quantiles(paths, interval_probabilities(0.9), runtime$threads)
  error <- c(values[origin + steps, ]) - bounds[, 2]
  errors <- matrix(NA_real_, h, ncol(values))
  errors[steps, ] <- error / (ifelse(error > 0, bounds[, 3], bounds[, 1]) - bounds[, 2])
  errors
}
