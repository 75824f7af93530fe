#' Portfolio weights of least risk
#'
#' Finds the weights, adding up to 1, that give the next time's return the
#' lowest forecast variance, if you like with a given expected return or without
#' short sales.
#'
#' The series on the model's scale are taken to be returns: fit returns, or
#' prices with `transform = "log_diff"`. Under `transform = "log"` the return is
#' the change from the last value. Returns and risk are per period, in the
#' series' units.
#'
#' For a fit, the covariance is that of the simultaneous equations at the means of
#' their coefficients, with each equation's error widened by the uncertainty about
#' its coefficients and volatility. No matrix over all pairs of series is formed,
#' so thousands of series take seconds. An average pools its models' precisions
#' by their probabilities. For a forecast, the mean and covariance are those of
#' [forecast_moments()] at the first horizon, which need many more draws than
#' series.
#'
#' @param x An [sgdlm()] fit, an [sgdlm_bma()], the result of [auto_sgdlm()], or a
#'   forecast from [predict.sgdlm()].
#' @param target Number: the expected return that the portfolio must have. `NULL`
#'   asks only for the least variance. Expected returns are known far less well
#'   than variances, so a high target mostly adds risk.
#' @param long_only Logical: whether to rule out negative weights.
#' @param time Past times at which to hold a portfolio. Each is chosen from the
#'   forecast made one time earlier, by the models as they are specified in `x`.
#'   By default, the time after the data.
#' @inheritParams predict.sgdlm
#' @return A data frame of class `sgdlm_portfolio`, with a row per `series` and
#'   `time`: the `weight` and the series' `expected` return; then the whole
#'   portfolio's expected `return` and its `risk`, the forecast standard
#'   deviation, which repeat within a time.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:500, ], transform = "log_diff")
#' fit <- sgdlm(returns, list(DAX = c("CAC", "SMI"), SMI = "CAC", FTSE = "CAC"))
#' portfolio(fit)
#' plot(portfolio(fit, long_only = TRUE, time = seq(100, 500, by = 20)))
#' @export
portfolio <- function(x, target = NULL, long_only = FALSE, time = NULL, xreg = NULL,
                      threads = getOption("sgdlm.threads", 1)) {
  goal <- list(
    target = optional(check_finite)(target, "target"),
    long_only = check_flag(long_only, "long_only")
  )
  table <- if (inherits(x, "sgdlm_forecast")) {
    if (!is.null(time) || !is.null(xreg)) stop_sgdlm("A forecast takes no `time` or `xreg`.")
    moments <- forecast_moments(x)
    data <- attr(x, "origin")$data %||% stop_altered("x", "it does not say what it followed")
    law <- dense_law(moments$mean, moments$covariance)
    portfolio_rows(law, goal, names(moments$mean), future_times(data, 1))
  } else {
    average <- as_average(x)
    data <- average$fits[[1]]$data
    fitted_portfolios(average, goal, time, xreg, new_runtime(threads, "Choosing weights"))
  }
  table <- do.call(timed_table, c(list(data), table))
  structure(table, class = c("sgdlm_portfolio", class(table)), index = data$index)
}

#' @export
print.sgdlm_portfolio <- function(x, ...) {
  print_head(label_table(x), ...)
  invisible(x)
}

#' @param goal List of `target` and `long_only`.
#' @noRd
fitted_portfolios <- function(average, goal, time, xreg, runtime) {
  fit <- average$fits[[1]]
  rows <- unique(fit_rows(fit, time, nrow(fit$filled) + 1L))
  warn_prices(given_data(fit$data))
  if (is.null(time)) average <- extend_average(average, append_blanks(fit$data, 1), xreg)
  stack_tables(map_with_progress(rows, function(row) {
    before <- at_origin(average, row - 1L, 1L)
    law <- next_law(before, runtime)
    if (fit$data$transform == "log") law$mean <- law$mean - fit$filled[row - 1L, ]
    portfolio_rows(law, goal, series_names(fit), row_times(before$fits[[1]], row))
  }, runtime))
}

#' Positive series that move far less in a step than over time are no returns
#' @noRd
warn_prices <- function(data) {
  values <- utils::tail(data$values, 250)
  if (data$transform != "none" || nrow(values) < 20 || any(values <= 0, na.rm = TRUE)) {
    return(invisible())
  }
  ratio <- column_scales(diff(values))$spread / column_scales(values)$spread
  if (isTRUE(stats::median(ratio, na.rm = TRUE) < 0.5)) {
    warn_sgdlm(
      "The series look like prices, but portfolio() takes them as returns. Fit ",
      "`sgdlm_data(prices, transform = \"log_diff\")` to get shares of wealth.",
      class = "prices"
    )
  }
}

#' Scaled to add up to 1, the weights that minimise w' Sigma w / 2 - sum(w) - tilt * excess' w
#' are those of least variance; the tilt is set so that their excess over the target is zero.
#' @param law From `next_law()` or `dense_law()`.
#' @noRd
portfolio_rows <- function(law, goal, series, time) {
  excess <- target_excess(law$mean, goal)
  price <- numeric(length(series))
  gain <- function(tilt) (1 + tilt * excess) / law$unit
  holding <- function(tilt) {
    if (!goal$long_only) {
      return(law$times(gain(tilt)) / law$unit)
    }
    found <- solve_nonnegative(law$times, gain(tilt), price)
    price <<- found$price
    found$w / law$unit
  }
  miss <- function(tilt) sum(excess * holding(tilt))
  tilt <- 0
  if (any(excess != 0)) tilt <- stats::uniroot(miss, c(-1, 1), extendInt = "upX", tol = 1e-11)$root
  held <- holding(tilt)
  weight <- held / sum(held)
  # At the minimum, held' Sigma held = sum(held).
  new_table(
    series = series, time = time, weight = weight, expected = law$mean,
    return = sum(weight * law$mean), risk = 1 / sqrt(sum(held))
  )
}

#' Each series' expected return less the target, scaled so that the largest is 1 in size
#' @noRd
target_excess <- function(expected, goal) {
  if (is.null(goal$target)) {
    return(numeric(length(expected)))
  }
  if (anyNA(expected)) stop_sgdlm("`target` needs every series' last value, but some are missing.")
  excess <- expected - goal$target
  size <- max(abs(excess))
  one_sided <- all(excess > 0) || all(excess < 0)
  if (one_sided && (goal$long_only || diff(range(excess)) < 1e-6 * size)) {
    stop_sgdlm(
      "No ", if (goal$long_only) "long-only ", "portfolio has the `target` return ",
      format_number(goal$target), ": the series' expected returns run from ",
      paste(format_number(range(expected)), collapse = " to "), "."
    )
  }
  if (size > 0) excess / size else excess
}
