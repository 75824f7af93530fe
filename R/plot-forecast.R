#' Plot a forecast as a fan chart
#'
#' @param object A forecast from [predict.sgdlm()].
#' @param series Names of series.
#' @param level Numbers between 0 and 1: the probabilities of the bands. By
#'   default those of a forecast that has several, else 0.5 and 0.9.
#' @param ... Unused.
#' @return A ggplot of the recent past and then the forecast, on the forecast's
#'   scale.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"), sgdlm_spec(season = TRUE))
#' plot(predict(fit, h = 12, draws = 2000, seed = 1))
#' @export
autoplot.sgdlm_forecast <- function(object, series = NULL, level = NULL, ...) {
  check_no_dots(...)
  paths <- forecast_draws(object)
  level <- check_levels(level %||% unique(object[["level"]]) %||% c(0.5, 0.9))
  known <- unique(object$series)
  shown <- shown_names(series, known)
  rows <- on_axis(object[!duplicated(paste(object$horizon, object$series)), ], object)
  fan <- fan_table(rows[order(match(rows$series, shown), na.last = NA), ], paths, level)
  past <- attr(object, "past")
  past <- on_axis(past[past$series %in% shown, ], object)
  past$panel <- factor(past$series, shown)
  time_frame(rbind(past[c("time", "panel")], fan[c("time", "panel")]), NULL) +
    line_layers(past, "value", past$panel, "black") +
    band_layers(fan) +
    figure_labels(
      value_label(source_data(object)),
      paste("Observed in black, then the forecast:", band_label(level)),
      omission(series, shown, known)
    )
}

#' @param rows Some rows of a forecast.
#' @param paths Its `forecast_draws()`.
#' @return A table for `band_layers()`.
#' @noRd
fan_table <- function(rows, paths, level) {
  column <- match(rows$series, dimnames(paths)$series)
  draws <- matrix(mapply(function(h, j) paths[, h, j], rows$horizon, column), nrow(paths))
  stack_tables(lapply(level, function(width) {
    bounds <- column_quantiles(draws, interval_probabilities(width))
    new_table(
      time = rows$time, panel = in_order(rows$series), level = width,
      estimate = bounds[, 2], conf.low = bounds[, 1], conf.high = bounds[, 3]
    )
  }))
}
