#' Forecast all series jointly
#'
#' Draws joint paths from the last time on. Each path has its own coefficients
#' and volatilities, which go on drifting, and its own lags. An average draws
#' from each model in proportion to its probability.
#'
#' On a graph with cycles the forecast may have no mean or variance, because
#' `I - Gamma` can come near singular. So the table gives quantiles, and
#' [forecast_moments()] reins in the most extreme draws.
#'
#' Far ahead, a low volatility discount leaves so few degrees of freedom that some
#' paths draw a huge variance, and lags then compound it. A warning says when this
#' has happened. `forecast()` is another name for `predict()`.
#'
#' @inheritParams update.sgdlm
#' @param h Integer: how many times ahead.
#' @param xreg The regressors for those times, in the form given to
#'   [sgdlm_spec()]; not needed if those had times that reach this far. If the
#'   data have covariates, long rows with the time, the series and each covariate.
#' @param given Known future values of some series, on which to condition the
#'   rest: in the form and on the scale first given to [sgdlm_data()], with
#'   series left out or `NA` where unknown. Paths are then drawn as in
#'   [counterfactual()], each learning from its own values as it goes.
#' @param level Numbers between 0 and 1: the probabilities of the intervals.
#' @inheritParams causal_effects
#' @inheritParams sgdlm
#' @inheritParams model_probs
#' @return A data frame of class `sgdlm_forecast`, with `series`, `time`,
#'   `horizon`, the median `estimate`, `conf.low` and `conf.high`. With several
#'   levels it has a row for each, and the column `level`. It carries the paths,
#'   for [forecast_draws()], [forecast_moments()] and `plot()`. So does any subset
#'   that keeps `series`, `time` and `horizon`; other subsets are plain data frames.
#' @examples
#' deaths <- sgdlm_data(cbind(mdeaths, fdeaths), transform = "log")
#' fit <- sgdlm(deaths, list(fdeaths = "mdeaths"), sgdlm_spec(season = TRUE, harmonics = 2))
#' predict(fit, h = 3, scale = "original", seed = 1)
#' predict(fit, h = 2, given = data.frame(mdeaths = c(2500, 2400)), scale = "original", seed = 1)
#' @importFrom stats predict
#' @export
predict.sgdlm <- function(object, h = 1, xreg = NULL, given = NULL, scale = c("model", "original"),
                          level = 0.9, analysis = c("cfm", "oam"), draws = 10000, seed = NULL,
                          threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  average <- as_average(object, analysis, "object")
  h <- check_count(h, "h", upper = 1e6)
  scale <- check_scale(scale)
  level <- check_levels(level)
  sampling <- new_sampling(draws, seed, threads, "Forecasting")
  past <- average$fits[[1]]$data
  check_path_memory(average, h, sampling$draws)
  data <- future_data(past, h, given)
  paths <- if (is.null(given)) {
    forecast_paths(extend_average(average, data, xreg), final_weights(average), sampling)
  } else {
    learning_paths(extend_average(average, data, xreg), sampling)
  }
  paths <- given_values(paths, past)
  past <- given_data(past)
  if (scale == "original") paths <- original_paths(paths, past)
  warn_explosion(paths, observed_values(past, scale), threads)
  bounds <- column_quantiles(paths, interval_probabilities(level), threads)
  series <- colnames(past$values)
  rows <- length(past$time) + seq_len(h)
  # Unlike `dim<-`, this does not copy the draws.
  paths <- structure(paths,
    dim = c(nrow(paths), h, length(series)),
    dimnames = list(draw = NULL, time = time_labels(data, rows), series = series)
  )
  cell <- rep(seq_len(nrow(bounds)), each = length(level))
  horizon <- (cell - 1L) %% h + 1L
  bound <- function(away) bounds[cbind(cell, length(level) + 1L + away)]
  table <- timed_table(
    data,
    series = series[(cell - 1L) %/% h + 1L], time = take_times(data$time, rows[horizon]),
    horizon = horizon, level = if (length(level) > 1) level, estimate = bound(0),
    conf.low = bound(-rank(level)), conf.high = bound(rank(level))
  )
  structure(table,
    class = c("sgdlm_forecast", class(table)), draws = paths, past = recent_past(past, scale, h),
    legend = data_legend(past, scale), origin = forecast_origin(past, scale),
    format_version = format_version
  )
}

#' @rdname predict.sgdlm
#' @export
predict.sgdlm_bma <- predict.sgdlm

#' @rdname predict.sgdlm
#' @export
predict.sgdlm_counterfactual <- predict.sgdlm

#' @importFrom generics forecast
#' @export
generics::forecast

#' @rdname predict.sgdlm
#' @export
forecast.sgdlm <- predict.sgdlm

#' @rdname predict.sgdlm
#' @export
forecast.sgdlm_bma <- predict.sgdlm

#' @export
forecast.sgdlm_counterfactual <- predict.sgdlm

check_path_memory <- function(average, h, draws) {
  fit <- average$fits[[1]]
  per_step <- 2 * as.double(draws) * ncol(fit$filled) + length(fit$memory$states)
  check_memory(h * per_step, "These paths", "Lower `h` or the number of draws")
}

#' The data with `h` more rows, which hold what is `given`
#' @noRd
future_data <- function(data, h, given) {
  seen <- length(data$time)
  if (rlang::is_bare_list(given)) given <- do.call(new_table, given)
  if (!is.null(given)) data <- append_data(data, given, "given", partial = TRUE)
  rows <- seq_along(data$time)[-seq_len(seen)]
  if (length(rows) > h) {
    stop_sgdlm("`given` reaches ", counted(length(rows), "time"), " ahead, but `h` is ", h, ".")
  }
  lost <- is.na(data$values[rows, , drop = FALSE]) & !is.na(data$original[rows, , drop = FALSE])
  if (any(lost)) {
    at <- which(lost, arr.ind = TRUE)[1, ]
    stop_sgdlm(
      "`given` has series ", quoted(colnames(lost)[at[2]]), " at time ",
      time_labels(data, rows[at[1]]),
      " but not at the time before. The model is of changes, so it needs both."
    )
  }
  if (length(rows) < h) append_blanks(data, h - length(rows)) else data
}

#' Paths over the rows that an average has not filtered
#' @param weights Numbers: its models' weights.
#' @return A matrix of draws by (time, series).
#' @noRd
forecast_paths <- function(average, weights, sampling) {
  paths <- mix_draws(average, weights, sampling$draws, function(fit, count) {
    control <- sampling_control(fit, sampling, count)
    seen <- nrow(fit$filled)
    start <- if (fit$steps > 0 && (control$method == "importance" || control$stable)) {
      posterior_draws(fit, seen, seq_len(ncol(fit$filled)), sampling, padded(control$draws))
    }
    memory <- resize_memory(fit$memory, fit$control$draws, control$draws)
    fit$filled <- rbind(fit$filled, fit$data$values[-seq_len(seen), , drop = FALSE])
    job <- core_job(fit, (seen + 1L):nrow(fit$filled), memory, control, sampling$runtime,
      plug_in = FALSE, start = start
    )
    thin_draws(run_core(.Call(C_forecast, job)), count)
  })
  calibrated_paths(paths, average, sampling$runtime$threads)
}

#' The same from the filter, where each path learns from its own values and from any that are known
#' @noRd
learning_paths <- function(average, sampling) {
  fit <- average$fits[[1]]
  rows <- (nrow(fit$filled) + 1L):length(fit$data$time)
  series <- seq_len(ncol(fit$filled))
  average <- begin_all_paths(average, series, sampling$draws)
  average$fits <- lapply(average$fits, function(fit) {
    fit$control[c("seed", "history")] <- list(sampling$seed, Inf)
    fit
  })
  average <- advance_all(average, sampling$runtime)
  warn_average(average, length(rows))
  weights <- final_weights(average)
  do.call(cbind, lapply(series, function(j) mixed_paths(average, weights, j, rows, sampling$draws)))
}

#' @param paths Matrix of draws by (time, series), on the model's scale.
#' @param past The data that they follow.
#' @noRd
original_paths <- function(paths, past) {
  anchor <- past$original[length(past$time), ]
  if (is_differenced(past) && anyNA(anchor)) {
    note_sgdlm(
      "The last value of ", quoted(names(anchor)[is.na(anchor)]), " is missing, so its changes ",
      "cannot be added up to the original scale. Those forecasts are NA.",
      class = "missing"
    )
  }
  h <- ncol(paths) / length(anchor)
  for (j in seq_along(anchor)) {
    columns <- (j - 1) * h + seq_len(h)
    paths[, columns] <- untransform(paths[, columns, drop = FALSE], past$transform, anchor[[j]])
  }
  paths
}

#' The data that a fan chart shows before the forecast
#' @noRd
recent_past <- function(data, scale, h) {
  data <- trim_data(data, max(40, 3 * h))
  values <- observed_values(data, scale)
  new_table(
    series = rep(colnames(values), each = nrow(values)),
    time = take_times(data$time, c(row(values))), value = c(values)
  )
}
