#' Plot the series
#'
#' @param object An [sgdlm_data()].
#' @param series Names of series to draw in colour, over the others in grey. By
#'   default each series has its own panel.
#' @param ... Unused.
#' @return A ggplot of the values on the model's scale.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' plot(gdp, series = "DEU")
#' @export
autoplot.sgdlm_data <- function(object, series = NULL, ...) {
  check_no_dots(...)
  table <- on_axis(as.data.frame(as_sgdlm_data(object, "object")), object)
  known <- unique(table$series)
  shown <- shown_names(series, known)
  if (is.null(series)) {
    table <- table[table$series %in% shown, ]
    table$panel <- in_order(table$series)
    lines <- line_layers(table, "value", table$panel, figure_colours[["blue"]])
    return(time_frame(table, NULL) + lines +
      figure_labels(value_label(object), NULL, omission(series, shown, known)))
  }
  others <- setdiff(known, shown)
  grey <- utils::head(others, figure_limits$lines)
  table$key <- table$series
  note <- if (length(grey) < length(others)) {
    sprintf("In grey: the first %d of %d other series.", length(grey), length(others))
  }
  line_figure(table[table$key %in% c(shown, grey), ], shown) +
    figure_labels(value_label(object), NULL, note)
}
