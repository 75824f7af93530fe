#' See what auto_sgdlm() chose
#'
#' Describes the first model of the average, which takes each series' best
#' options. The other models take its near-best ones, in proportion to their
#' weights.
#'
#' To change a choice, edit `spec` or `graph` and give them to [sgdlm()] with
#' `data`. That holds the logarithms that `spec` expects, and knows the way back,
#' so its forecasts too are on the scale first given.
#'
#' @param object A result of [auto_sgdlm()].
#' @param ... Unused.
#' @return A list of class `summary.sgdlm_auto`, with the `overview` that
#'   `print()` shows; the `data`, `graph` and `spec` of the first model; a table of
#'   the `models`; and one of the `series`:
#'   * `scale`: `"log"` or `"given"`;
#'   * `dynamics`, and the `weight` of that option among 18;
#'   * `seasons`: the periods in each cycle;
#'   * `ties`: the prior of its parents, and `parents`, their number;
#'   * `cross_lags`: how many other series' lags it reads;
#'   * `tails`, and `discount` for the volatility, as in [sgdlm_spec()];
#'   * `volatility`: the scale of its residuals at the last time.
#' @examples
#' chosen <- summary(auto_sgdlm(cbind(mdeaths, fdeaths), seed = 1))
#' chosen$series
#'
#' chosen$spec$tails <- 4
#' predict(sgdlm(chosen$data, list(fdeaths = "mdeaths"), chosen$spec), seed = 1)
#' @export
summary.sgdlm_auto <- function(object, ...) {
  check_no_dots(...)
  x <- check_auto(object, "object")
  fit <- x$fits[[1]]
  series <- x$choices
  series$parents <- fit$model$dim - fit$model$own
  series$volatility <- sqrt(fit$memory$states[state_layout(fit$model$dim)$variance])
  spec <- fit$spec
  spec[c("xreg", "xreg_source")] <- list(x$regressors$xreg_source %||% x$regressors$xreg, NULL)
  structure(list(
    overview = format(x), models = model_table(x), series = series,
    data = inner_data(x$data, fit$data), graph = fit$graph, spec = spec
  ), class = c("summary.sgdlm_auto", "summary.sgdlm"))
}

#' @export
print.summary.sgdlm_auto <- function(x, ...) {
  writeLines(x$overview)
  shown <- x$series[c("series", "scale", "dynamics", "seasons", "parents")]
  shown$series <- shorten(shown$series, 20)
  print_table(shown, "Best options:", 10L)
  writeLines(c(
    "", "With x this summary, x$series has more. To change the first model, start from",
    "sgdlm(x$data, x$graph, x$spec)."
  ))
  invisible(x)
}

#' @export
format.sgdlm_auto <- function(x, ...) {
  x <- check_auto(x)
  choices <- x$choices
  fit <- x$fits[[1]]
  span <- time_labels(x$data, c(1, length(x$data$time)))
  some <- function(has, text) if (any(has)) paste(sum(has), text)
  features <- c(
    some(choices$scale == "log", "in logarithms"), some(choices$seasons != "none", "with seasons"),
    some(grepl("trend|growth", choices$dynamics), "with a trend"),
    some(grepl("autoregression", choices$dynamics), "with own lags"),
    some(choices$cross_lags > 0, "with others' lags"),
    some(fit$model$dim > fit$model$own, "with parents")
  )
  c(
    paste0(
      "Automatic average of ", counted(length(x$fits), "SGDLM"), ": ",
      counted(nrow(choices), "series", "series"), ", ", span[1], " to ", span[2],
      if (x$data$transform != "none") paste0(", transform ", x$data$transform)
    ),
    if (length(features) > 0) wrap_lines(paste("Series:", toString(features)), 2),
    if (nrow(fit$report) < fit$steps) {
      paste("States are kept from", time_labels(fit$data, kept_rows(fit)[1]), "on; see `history`")
    },
    sprintf("Log predictive density: %.2f over %s", x$log_lik, counted(fit$steps, "time"))
  )
}

#' @export
logLik.sgdlm_auto <- function(object, ...) {
  replace(NextMethod(), 1, check_auto(object, "object")$log_lik)
}
