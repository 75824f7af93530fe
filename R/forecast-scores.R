# Scores of forecasts of single values. A table of scores has a row per forecast, with its
# `estimate`, `conf.low`, `conf.high`, `crps` and `log_score`.

#' @param draws Matrix with a column of draws for each of the `observed` values.
#' @noRd
score_draws <- function(draws, observed, level) {
  bounds <- column_quantiles(draws, interval_probabilities(level), 1)
  scores <- vapply(seq_along(observed), function(k) {
    errors <- sort.int(draws[, k] - observed[k])
    n <- length(errors)
    if (n == 0) {
      return(c(NA_real_, NA_real_))
    }
    half_gap <- sum((2 * seq_len(n) - n - 1) * errors) / (n * (n - 1))
    c(mean(abs(errors)) - half_gap, log_at_zero(errors))
  }, numeric(2))
  new_table(
    estimate = bounds[, 2], conf.low = bounds[, 1], conf.high = bounds[, 3], crps = scores[1, ],
    log_score = scores[2, ]
  )
}

#' The log density of sorted draws at zero
#'
#' The kernel is a Student t, as a normal one would rule out an outcome beyond the last draw.
#' @noRd
log_at_zero <- function(sorted) {
  n <- length(sorted)
  spread <- diff(sorted[ceiling(c(0.25, 0.75) * n)]) / 1.349
  if (!isTRUE(spread > 0)) spread <- stats::sd(sorted)
  width <- 0.7 * spread * n^-0.2
  density <- mean((1 + (sorted / width)^2 / 5)^-3) * stats::dt(0, 5) / width
  if (isTRUE(width > 0)) log(density) else NA
}

#' The same for normal forecasts
#' @noRd
score_normals <- function(mean, sd, observed, level) {
  z <- (observed - mean) / sd
  reach <- stats::qnorm((1 + level) / 2) * sd
  crps <- sd * (z * (2 * stats::pnorm(z) - 1) + 2 * stats::dnorm(z) - 1 / sqrt(pi))
  new_table(
    estimate = mean, conf.low = mean - reach, conf.high = mean + reach,
    crps = ifelse(sd > 0, crps, abs(observed - mean)),
    log_score = ifelse(sd > 0, stats::dnorm(z, log = TRUE) - log(sd), NA)
  )
}

#' Scores of a random walk that takes one step in each `period`
#' @param past Matrix of times by series, and `future` the same for the times to forecast.
#' @noRd
score_naive <- function(past, future, period, level) {
  sd <- sqrt(colMeans(period_changes(past, period)^2, na.rm = TRUE))
  steps <- ceiling(row(future) / period)
  last <- function() {
    past[cbind(pmax(nrow(past) + c(row(future) - steps * period), 1), c(col(future)))]
  }
  while (any(unknown <- is.na(last()) & nrow(past) + row(future) > (steps + 1) * period)) {
    steps <- steps + unknown
  }
  sd <- sd[col(future)] * sqrt(c(steps))
  score_normals(ifelse(is.na(sd), NA_real_, last()), sd, c(future), level)
}

period_changes <- function(values, period) {
  later <- seq_len(nrow(values))[-seq_len(period)]
  values[later, , drop = FALSE] - values[later - period, , drop = FALSE]
}

#' What MASE divides by: each series' mean absolute change over a period, or else over one time
#' @noRd
error_units <- function(past, period) {
  unit <- colMeans(abs(period_changes(past, period)), na.rm = TRUE)
  if (period > 1) unit[is.na(unit)] <- error_units(past, 1)[is.na(unit)]
  ifelse(unit > 0, unit, NA_real_)
}

score_measures <- c("rmse", "mae", "mase", "crps", "log_score", "coverage")

#' Each forecast's measures
#' @param scores A table of scores, with the `observed` values and the `unit` of `error_units()`.
#' @noRd
with_measures <- function(scores) {
  error <- abs(scores$observed - scores$estimate)
  scores[c("n", "rmse", "mae", "mase", "coverage")] <- list(
    as.integer(!is.na(error)), error, error, error / scores$unit,
    scores$conf.low <= scores$observed & scores$observed <= scores$conf.high
  )
  scores
}

#' Average the measures of groups of rows, each of which stands for `n` forecasts
#' @param by Character: the columns that make the groups.
#' @noRd
pool_measures <- function(table, by) {
  group <- rep(1, nrow(table))
  for (key in table[by]) group <- group * (nrow(table) + 1) + match(key, unique(key))
  values <- as.matrix(table[score_measures])
  values[, "rmse"] <- values[, "rmse"]^2
  counts <- table$n * !is.na(values)
  means <- rowsum(ifelse(counts > 0, values * counts, 0), group) / rowsum(counts, group)
  means[, "rmse"] <- sqrt(means[, "rmse"])
  means[is.nan(means)] <- NA
  do.call(new_table, c(
    lapply(table[by], `[`, match(sort(unique(group)), group)), list(n = c(rowsum(table$n, group))),
    as.data.frame(means)
  ))
}

season_length <- function(data) {
  max(round(data$frequency), 1)
}

#' What a forecast keeps so that it can be scored once its outcomes are known
#' @param past The data as given.
#' @noRd
forecast_origin <- function(past, scale) {
  unit <- error_units(observed_values(past, scale), season_length(past))
  list(data = trim_data(past, 1), scale = scale, unit = unit)
}
