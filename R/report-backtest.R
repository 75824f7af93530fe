#' @importFrom generics accuracy
#' @export
generics::accuracy

#' Accuracy of forecasts, pooled
#'
#' Pools the measures of a [backtest()] over series, horizons or both. For a fit,
#' it runs the backtest first, so the figures are out of sample. For a forecast,
#' it scores the draws against outcomes that you give.
#'
#' `rmse`, `mae` and `crps` are in the series' units, so pooling them lets the
#' largest series rule. `mase` and `coverage` compare series fairly.
#'
#' @param object,x A [backtest()]. `accuracy()` also takes a fit or a forecast.
#' @param by The columns to keep apart: any of `"series"` and `"horizon"`. Models
#'   are always kept apart.
#' @param newdata The outcomes, in the form and on the scale first given to
#'   [sgdlm_data()].
#' @param level Number between 0 and 1: the probability of the intervals.
#' @param ... For a fit, passed to [backtest()].
#' @return `accuracy()` gives a data frame with the columns of a backtest. Pooled
#'   over everything it also has `joint_log_score`: the mean log density of all
#'   the series together, one time ahead and on the model's scale, which is where
#'   a graph shows its worth.
#'
#'   `augment()` gives a row for each forecast: its `model`, `series`, `origin`,
#'   `time` and `horizon`; the `observed` value; the median `estimate`, `conf.low`
#'   and `conf.high`; and its `crps` and `log_score`.
#' @examples
#' deaths <- cbind(mdeaths, fdeaths)
#' fit <- sgdlm(window(deaths, end = c(1978, 12)), spec = sgdlm_spec(season = TRUE))
#' accuracy(fit, h = 2, by = "horizon", seed = 1)
#' accuracy(predict(fit, h = 12, seed = 1), window(deaths, start = 1979), by = "series")
#' @export
accuracy.sgdlm_backtest <- function(object, by = NULL, ...) {
  check_no_dots(...)
  table <- pool_measures(check_backtest(object), c("model", check_pooling(by)))
  whole <- length(attr(object, "forecasts")$model) > 0 &&
    all(attr(object, "forecasts")$series %in% object$series)
  if (length(by) == 0 && whole) table$joint_log_score <- unname(attr(object, "joint")[table$model])
  table
}

#' @rdname accuracy.sgdlm_backtest
#' @export
accuracy.sgdlm <- function(object, by = NULL, ...) {
  by <- check_pooling(by)
  accuracy(backtest(object, ...), by)
}

#' @export
accuracy.sgdlm_bma <- accuracy.sgdlm

#' @rdname accuracy.sgdlm_backtest
#' @export
accuracy.sgdlm_forecast <- function(object, newdata, by = NULL, level = 0.9, ...) {
  check_no_dots(...)
  paths <- forecast_draws(object)
  origin <- attr(object, "origin")
  if (missing(newdata)) stop_sgdlm("`newdata` must give the outcomes. Or use backtest().")
  if (is.null(origin)) stop_altered("object", "it does not say what it followed")
  data <- append_data(origin$data, newdata, partial = TRUE)
  observed <- observed_values(data, origin$scale)
  observed <- observed[match(seq_len(ncol(paths)) + 1L, seq_len(nrow(observed))), , drop = FALSE]
  scores <- score_draws(matrix(paths, nrow(paths)), c(observed), check_level(level))
  scores[c("series", "horizon", "observed", "unit")] <- list(
    colnames(observed)[col(observed)], c(row(observed)), c(observed), origin$unit[col(observed)]
  )
  kept <- paste(scores$horizon, scores$series) %in% paste(object$horizon, object$series)
  pool_measures(with_measures(scores[kept, ]), check_pooling(by))
}

#' @rdname accuracy.sgdlm_backtest
#' @export
augment.sgdlm_backtest <- function(x, ...) {
  check_no_dots(...)
  forecasts <- attr(check_backtest(x), "forecasts")
  if (is.null(forecasts)) stop_altered("x", "it has lost its forecasts")
  key <- function(table) paste(table$model, table$horizon, table$series)
  long_table(stack_tables(list(forecasts[key(forecasts) %in% key(x), ])))
}

check_pooling <- function(by) {
  by <- vapply(by, check_choice, "", c("model", "series", "horizon"), "by", USE.NAMES = FALSE)
  setdiff(by, "model")
}

is_backtest <- function(x) {
  all(c("model", "series", "horizon", "n", score_measures) %in% names(x)) && nrow(x) > 0
}

check_backtest <- function(x) {
  if (!is_backtest(x)) stop_altered("object", "it lacks rows or columns of a backtest")
  x
}

#' @export
print.sgdlm_backtest <- function(x, ...) {
  origins <- attr(x, "origins")
  cells <- length(unique(paste(x$model, x$horizon, x$series)))
  forecasts <- attr(x, "forecasts")
  whole <- cells == length(unique(paste(forecasts$model, forecasts$horizon, forecasts$series)))
  if (!is_backtest(x) || !whole) {
    return(print_head(x, ...))
  }
  pooled <- accuracy(x)
  writeLines(wrap_lines(c(
    paste0(
      "Backtest of ", counted(length(unique(x$series)), "series", "series"), ", up to ",
      counted(max(x$horizon), "time"), " ahead, from ", counted(length(origins), "origin"), " (",
      paste(unique(origins[c(1, length(origins))]), collapse = " to "), ")."
    ),
    backtest_verdict(pooled, attr(x, "level"))
  )))
  names(pooled)[names(pooled) == "joint_log_score"] <- "joint"
  print_table(pooled[names(pooled) != "mae"], "All series and horizons:")
  writeLines(c("", wrap_lines(paste(
    "Higher is better for log_score and joint, the one-step log score of all series together.",
    "as.data.frame() gives every series and horizon."
  ))))
  invisible(x)
}

backtest_verdict <- function(pooled, level) {
  own <- pooled[pooled$model == "sgdlm", ]
  rivals <- pooled[pooled$model %in% c("naive", "seasonal_naive"), ]
  best <- which.min(rivals$mase)
  gain <- 100 * (1 - own$mase / rivals$mase[best])
  paste0(
    if (isTRUE(is.finite(gain))) {
      sprintf(
        "The model's scaled error (mase) is %.0f%% %s that of the %s forecast. ", abs(gain),
        if (gain >= 0) "below" else "above", chartr("_", " ", rivals$model[best])
      )
    },
    sprintf("Its %s%% intervals held %.0f%% of the outcomes.", 100 * level, 100 * own$coverage)
  )
}
