# A fit keeps no draws. They are made on request by replaying one step of the filter: naive draws,
# weighted by the determinant and resampled, with any missing values drawn beside them.

#' Settings for draws made from a fit after it was filtered
#' @param seed Integer, or `NULL` to take one from R's generator.
#' @noRd
new_sampling <- function(draws, seed, threads, label = NULL, frame = parent.frame()) {
  list(
    draws = check_draws(draws), seed = check_seed(seed),
    runtime = new_runtime(threads, label, frame)
  )
}

#' A fit's control, for a given number of new draws
#' @noRd
sampling_control <- function(fit, sampling, draws) {
  control <- fit$control
  control$draws <- max(draws, limits$draws[1])
  control$seed <- sampling$seed
  control
}

#' Equally weighted draws from the posterior at one row
#' @param row Integer: a kept row.
#' @param wanted Integer: the series to draw.
#' @param sampling From `new_sampling()`.
#' @param hidden Integer: series to treat as missing at this row.
#' @return A list with an entry per series, `NULL` unless wanted. Each is a matrix with a row per
#'   draw and a column for each term, then `draw_extras`: the precision, the value (observed or
#'   drawn) and the mean of the equation.
#' @noRd
posterior_draws <- function(fit, row, wanted, sampling, draws = sampling$draws, hidden = NULL) {
  fit <- fit_at(fit, row)
  control <- sampling_control(fit, sampling, draws)
  check_memory(
    as.double(control$draws) * sum(fit$model$dim[wanted] + 3), "These posterior draws",
    "Lower `draws` or ask for fewer series"
  )
  memory <- memory_before(fit, row, control$draws)
  job <- core_job(fit, row, memory, control, silent(sampling$runtime),
    wanted = seq_along(fit$model$dim) %in% wanted
  )
  job$data$y[fit$model$lags + 1, hidden] <- NA
  tables <- run_steps(.Call(C_draw, job), fit$data)
  lapply(tables, function(table) if (!is.null(table)) thin_draws(table, draws))
}

#' The filter's memory before a row. Missing lags come from the paths, or else are their medians.
#' @noRd
memory_before <- function(fit, row, draws) {
  memory <- memory_into(fit, row)
  memory$recent <- path_lags(fit, row, padded(draws)) %||% memory$recent
  memory
}

draw_extras <- c("precision", "value", "mean")

#' One of the `draw_extras` of several series
#' @param tables From `posterior_draws()`.
#' @return A matrix of draws by `wanted` series.
#' @noRd
extra_draws <- function(tables, wanted, extra) {
  back <- length(draw_extras) - match(extra, draw_extras)
  do.call(cbind, lapply(tables[wanted], function(table) table[, ncol(table) - back]))
}
