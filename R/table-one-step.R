#' Evaluate one-step forecasts out of sample
#'
#' The forecast for each time uses only earlier data, and no other series' value
#' at that time. Default priors look at the first 12 values, and a screened
#' graph at all data up to `until`: evaluate on later times than those.
#'
#' @inheritParams model_probs
#' @param time The times to forecast; by default all that the fit keeps.
#' @inheritParams causal_effects
#' @inheritParams sgdlm
#' @return `one_step()` gives a data frame of `series`, `time`, `observed`, the
#'   forecast's median `estimate`, `conf.low`, `conf.high`, and `pit`, the
#'   forecast probability of a value below the observed one. A right model's
#'   PIT values are uniform.
#'
#'   `forecast_scores()` gives one row: the number of `times`; `log_score`, the
#'   mean joint log predictive density; the intervals' `coverage` and mean
#'   `width`; `rmse`; and `pit_distance`, the largest gap between the PIT
#'   values' distribution function and the uniform one.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:200, ], transform = "log_diff")
#' fit <- sgdlm(returns, list(DAX = "CAC", SMI = "DAX"))
#' one_step(fit, time = 200, seed = 1)
#' forecast_scores(fit, time = 101:200, draws = 1000, seed = 1)
#' @export
one_step <- function(x, time = NULL, level = 0.9, analysis = c("cfm", "oam"), draws = 10000,
                     seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  average <- as_average(x, analysis)
  probabilities <- interval_probabilities(check_level(level))
  sampling <- new_sampling(draws, seed, threads, "Forecasting")
  check_path_memory(average, 1, sampling$draws)
  fit <- average$fits[[1]]
  rows <- fit_rows(fit, time)
  weights <- model_weights(average)
  observed <- given_data(fit$data)$values
  found <- map_with_progress(rows, function(row) {
    before <- weights_after(average, row - 1L, weights)
    paths <- mix_draws(average, before, sampling$draws, function(fit, count) {
      control <- sampling_control(fit, sampling, count)
      thin_draws(forecast_row(fit, row, control, sampling$runtime), count)
    })
    paths <- given_values(calibrated_paths(paths, average, threads), fit$data)
    below <- count_below(paths, observed[row, ])
    cbind(column_quantiles(paths, probabilities, threads), (below + 0.5) / (nrow(paths) + 1))
  }, sampling$runtime)
  column <- function(k) c(do.call(rbind, lapply(found, function(values) values[, k])))
  cell_table(fit, rows,
    observed = c(observed[rows, ]), estimate = column(2), conf.low = column(1),
    conf.high = column(3), pit = column(4)
  )
}

#' @rdname one_step
#' @export
forecast_scores <- function(x, time = NULL, level = 0.9, analysis = c("cfm", "oam"), draws = 10000,
                            seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  average <- as_average(x, analysis)
  steps <- match(fit_rows(average$fits[[1]], time), kept_rows(average$fits[[1]]))
  table <- one_step(x, time, level, analysis, draws, seed, threads)
  table <- table[!is.na(table$observed), ]
  if (nrow(table) == 0) stop_sgdlm("Nothing is observed at these times.")
  pit <- sort(table$pit)
  new_table(
    times = length(steps), log_score = mean(mixed_log_pred(average)[steps]),
    coverage = mean(table$conf.low <= table$observed & table$observed <= table$conf.high),
    width = mean(table$conf.high - table$conf.low),
    rmse = sqrt(mean((table$observed - table$estimate)^2)),
    pit_distance = max(abs(pit - (seq_along(pit) - 0.5) / length(pit))) + 0.5 / length(pit)
  )
}

#' Forecast one kept row from the state before it
#' @param plug_in Logical: whether to use the coefficients' means and no noise.
#' @return A matrix of draws by series.
#' @noRd
forecast_row <- function(fit, row, control, runtime, plug_in = FALSE) {
  fit <- fit_at(fit, row)
  memory <- if (plug_in) memory_into(fit, row) else memory_before(fit, row, control$draws)
  job <- core_job(fit, row, memory, control, silent(runtime), plug_in = plug_in)
  run_core(.Call(C_forecast, job))
}

#' A table with a row for each series at each of some rows
#' @param ... Its further columns, series by series.
#' @noRd
cell_table <- function(fit, rows, ...) {
  series <- series_names(fit)
  timed_table(
    fit$data,
    series = rep(series, each = length(rows)), time = row_times(fit, rep(rows, length(series))), ...
  )
}

#' One-step point forecasts and their errors
#'
#' A fitted value solves the simultaneous equations at the coefficients' means
#' before that time, so it uses no data from the time itself. An average weights
#' its models' values by their probabilities before that time. For intervals,
#' see [one_step()].
#'
#' @inheritParams coef.sgdlm
#' @return A data frame of `series`, `time`, and `fitted` or `residual`, on the
#'   model's scale.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"), sgdlm_spec(season = TRUE))
#' tail(fitted(fit), 3)
#' tail(residuals(fit), 3)
#' @importFrom stats fitted residuals
#' @export
fitted.sgdlm <- function(object, analysis = c("cfm", "oam"), ...) {
  check_no_dots(...)
  point_forecasts(as_average(object, analysis, "object"))[c("series", "time", "fitted")]
}

#' @export
fitted.sgdlm_bma <- fitted.sgdlm

#' @export
fitted.sgdlm_counterfactual <- fitted.sgdlm

#' @rdname fitted.sgdlm
#' @export
residuals.sgdlm <- function(object, analysis = c("cfm", "oam"), ...) {
  check_no_dots(...)
  point_forecasts(as_average(object, analysis, "object"))[c("series", "time", "residual")]
}

#' @export
residuals.sgdlm_bma <- residuals.sgdlm

#' @export
residuals.sgdlm_counterfactual <- residuals.sgdlm

point_forecasts <- function(average) {
  rows <- kept_rows(average$fits[[1]])
  data <- average$fits[[1]]$data
  observed <- given_data(data)$values[rows, , drop = FALSE]
  weights <- model_weights(average)[seq_along(rows), , drop = FALSE]
  runtime <- new_runtime(1, "Forecasting")
  fitted <- Reduce(`+`, lapply(seq_along(average$fits), function(k) {
    fit <- average$fits[[k]]
    control <- replace(fit$control, "draws", 1L)
    values <- map_with_progress(rows, function(row) {
      forecast_row(fit, row, control, runtime, TRUE)[1, ]
    }, runtime)
    weights[, k] * do.call(rbind, values)
  }))
  fitted <- given_values(fitted, data)
  cell_table(
    average$fits[[1]], rows, observed = c(observed), fitted = c(fitted),
    residual = c(observed - fitted)
  )
}
