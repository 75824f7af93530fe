#' Plot portfolio weights
#'
#' @param object The result of [portfolio()].
#' @param series Names of series. By default, as many as fit of those with the
#'   largest weights in size.
#' @param ... Unused.
#' @return A ggplot: bars for one time, and lines for several.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:300, ], transform = "log_diff")
#' plot(portfolio(sgdlm(returns, list(DAX = "CAC", SMI = "DAX"))))
#' @export
autoplot.sgdlm_portfolio <- function(object, series = NULL, ...) {
  check_no_dots(...)
  known <- by_peak(object$series, abs(object$weight))
  if (length(unique(object$time)) > 1) {
    shown <- shown_names(series, known, length(figure_colours))
    time <- plot_times(object$time, attr(object, "index"))
    lines <- new_table(time = time, value = 100 * object$weight, key = object$series)
    return(line_figure(lines[order(lines$time), ], shown) + reference_line(0) + figure_labels(
      "Weight (%)", "Portfolio weights, each chosen one time earlier",
      grey_note(shown, known, "series")
    ))
  }
  shown <- shown_names(series, known, figure_limits$values)
  bars <- new_table(series = shown, weight = 100 * object$weight[match(shown, object$series)])
  bars$series <- factor(shown, shown[order(bars$weight)])
  ggplot2::ggplot(bars, aes(.data$weight, .data$series)) +
    ggplot2::geom_col(fill = figure_colours[["blue"]], width = 0.7) +
    ggplot2::geom_vline(xintercept = 0, colour = "grey45", linewidth = 0.3) +
    figure_theme() +
    figure_labels(
      NULL,
      paste0(
        "Portfolio weights: expected return ", format_number(object$return[1]),
        " a period, with standard deviation ", format_number(object$risk[1])
      ),
      omission(series, shown, known, "series, the largest", "series"),
      x = "Weight (%)"
    )
}

#' @export
plot.sgdlm_portfolio <- function(x, ...) draw_figure(x, ...)
