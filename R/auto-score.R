# Scores a choice for each series, by forecasts that use only earlier data.
#
# A score adds two things: the log density of the one-step forecasts, and minus the log of the mean
# absolute error 1 to h steps ahead, times the number of times behind it. That is the log
# likelihood which such errors would have.

most_origins <- 24
origin_span <- 96

# Lags and parents need this many values.
fewest_to_regress <- 16

# Errors count for less by this factor with each time since their origin.
error_memory <- 0.99

#' The latest data in units of their typical surprises, ready to be filtered many times
#' @param data An `sgdlm_data`, with any logarithms taken.
#' @param control From `new_control()`.
#' @noRd
new_trial <- function(data, panel, control) {
  data <- trim_data(data, length(panel$rows))
  n <- nrow(data$values)
  rough <- rough_surprises(data$values, panel$periods)
  data$values <- data$values / rep(rough$unit, each = n)
  lags <- panel$order + 1L
  first <- first_modelled(data, lags)
  # Until a series has been through its first cycle, its forecasts say only how wide the prior is.
  seen <- matrix(apply(!is.na(data$values[first:n, , drop = FALSE]), 2, cumsum), n - first + 1)
  warm_up <- pmin(max(panel$periods[1], 1, na.rm = TRUE) + 1, seen[nrow(seen), ] %/% 2)
  scored <- seen > rep(warm_up, each = nrow(seen)) & !is.na(data$values[first:n, , drop = FALSE])
  jacobian <- -colSums(scored) * log(rough$unit)
  logged <- match(names(data[["log_floor"]]), panel$series)
  jacobian[logged] <- jacobian[logged] +
    colSums(log_jacobian(data, first:n) * scored[, logged, drop = FALSE])
  start <- max(first + max(warm_up), n - max(origin_span, 4 * panel$h))
  data[c("log_floor", "never_negative")] <- NULL
  control[c("draws", "history")] <- list(limits$draws[1], max(n - start, 1))
  count <- colSums(!is.na(data$values))
  c(rough, list(
    count = count,
    # A million surprises from zero, a series' square has no digits left for them.
    regressable = count >= fewest_to_regress & colMeans(abs(data$values), na.rm = TRUE) < 1e6,
    data = data, lags = lags, scored = scored, jacobian = jacobian, control = control,
    origins = if (start < n) unique(round(seq(start, n - 1, length.out = most_origins)))
  ))
}

#' @param ahead Flag: whether to judge several steps ahead too.
#' @param parents List: each series' parents, where its choice gives it any.
#' @return A number for each series.
#' @noRd
score_choice <- function(choice, panel, trial, ahead, parents, runtime) {
  spec <- spec_rows(choice_spec(choice, panel), panel$rows)
  design <- settled_design(spec, trial$data, panel$constant, rep(1, length(panel$series)))
  parents <- choice_parents(choice, parents)
  fit <- advance(start_fit(trial$data, spec, design, parents, trial$control, trial$lags), runtime)
  score <- colSums(replace(fit$log_t, !trial$scored, 0)) + trial$jacobian
  if (ahead && length(trial$origins) > 0) {
    times <- (1 - error_memory^colSums(trial$scored)) / (1 - error_memory)
    score <- score - times * log_errors(fit, trial$origins, panel$h, runtime)
  }
  replace(score, is.na(score), -Inf)
}

choice_parents <- function(choice, parents) {
  replace(parents, is.na(parent_options$spread[choice$parents]), list(integer()))
}

#' The log of each series' mean absolute error, averaged over the horizons
#' @noRd
log_errors <- function(fit, origins, h, runtime) {
  values <- fit$data$values
  n <- nrow(values)
  total <- weight <- matrix(0, h, ncol(values))
  for (origin in origins) {
    steps <- seq_len(min(h, n - origin))
    actual <- values[origin + steps, , drop = FALSE]
    error <- abs(actual - paths_from(fit, origin, steps, runtime, plug_in = TRUE)[1, ])
    share <- error_memory^(n - origin) * !is.na(actual)
    total[steps, ] <- total[steps, ] + share * replace(error, is.na(actual), 0)
    weight[steps, ] <- weight[steps, ] + share
  }
  # An error far below the typical surprise is luck, or an exact pattern.
  colSums(log(total / weight + 0.01), na.rm = TRUE) / pmax(colSums(weight > 0), 1)
}

#' A few paths from a kept row
#' @param steps Integer: 1 to the horizon, within the data.
#' @param plug_in Flag: whether to use the coefficients' means and no noise.
#' @return A matrix of draws by (time, series).
#' @noRd
paths_from <- function(fit, origin, steps, runtime, plug_in = FALSE) {
  control <- replace(fit$control, "draws", if (plug_in) 1L else limits$draws[1])
  control$stream <- control$stream + 100L * as.integer(origin)
  memory <- memory_after(fit, origin)
  job <- core_job(fit, origin + steps, memory, control, runtime, plug_in = plug_in)
  run_core(.Call(C_forecast, job))
}
