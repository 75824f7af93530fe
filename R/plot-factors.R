#' Plot dynamic factors
#'
#' @param object The result of [factors()].
#' @param type `"paths"` for the factors with their bands; `"shares"` for their
#'   median shares of variation; `"loadings"` or `"scores"` for a heat map.
#' @param factor Numbers of factors. By default heat maps show all, and the other
#'   figures as many as fit, of those with the largest shares.
#' @param time For a heat map, one of the times in `object`; by default the last.
#' @param ... Unused.
#' @return A ggplot. Each factor is labelled with its founder.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = c("BEL", "USA"), FRA = "BEL", AUT = "DEU"))
#' implied <- factors(fit, draws = 500, seed = 1)
#' plot(implied)
#' plot(implied, "loadings", time = 1989)
#' @export
autoplot.sgdlm_factors <- function(object, type = c("paths", "shares", "loadings", "scores"),
                                   factor = NULL, time = NULL, ...) {
  check_no_dots(...)
  type <- check_choice(type, c("paths", "shares", "loadings", "scores"), "type")
  if (nrow(object$sets) == 0) stop_sgdlm("There are no factors to draw: the graph has no edges.")
  known <- as.character(by_peak(object$shares$factor, object$shares$estimate))
  count <- switch(type, paths = panel_count(known), shares = length(figure_colours), Inf)
  shown <- sort(as.integer(shown_names(factor, known, count, "factor")))
  if (type %in% c("loadings", "scores")) {
    return(factor_map(object, type, shown, time))
  }
  if (!is.null(time)) stop_sgdlm("`time` is for loadings and scores only.")
  note <- omission(factor, shown, known, "factors", "factor")
  table <- on_axis(object[[type]][object[[type]]$factor %in% shown, ], object)
  labels <- paste0("Factor ", table$factor, " (", object$sets$founder[table$factor], ")")
  start <- object$intervention
  starts <- if (!is.null(start)) on_axis(new_table(time = start), object)
  if (type == "paths") {
    return(band_figure(table, labels, starts) + figure_labels(
      "Value of the factor", paste("Filtered factors:", band_label(table$level)), note
    ))
  }
  lines <- new_table(time = table$time, value = table$estimate, key = labels)
  line_figure(lines[table$level == table$level[1], ], unique(labels), starts) +
    ggplot2::expand_limits(y = 0) +
    figure_labels("Per cent", "Median share of the variation", note)
}

#' Loadings as series by factors, or scores as factors by series, less series that have none
#' @param shown Integer: factors.
#' @noRd
factor_map <- function(x, type, shown, time) {
  table <- x[[type]]
  times <- unique(unclass(table$time))
  labels <- dimnames(x$variance)[[3]]
  at <- factor_time(time, times, labels)
  table <- table[unclass(table$time) == times[at] & table$factor %in% shown, ]
  series <- intersect(x$series, table$series)
  values <- matrix(0, length(series), length(shown), dimnames = list(series, shown))
  values[cbind(match(table$series, series), match(table$factor, shown))] <- table$estimate
  subtitle <- paste("Mean", type, "at", labels[at])
  if (type == "loadings") {
    heat_map(values) + figure_labels(NULL, subtitle, x = "Factor")
  } else {
    heat_map(t(values)) + figure_labels("Factor", subtitle)
  }
}

#' The position of a time, given as in the tables or by its label
#' @param times The factors' times, without their class.
#' @noRd
factor_time <- function(time, times, labels) {
  if (is.null(time)) {
    return(length(times))
  }
  at <- if (is.atomic(time) && length(time) == 1) {
    which(labels == as_names(time) | as_names(times) == as_names(unclass(time)))
  }
  if (length(at) == 0) {
    stop_sgdlm("`time` must be one of the factors' times: ", quoted(labels), ".", class = "time")
  }
  at[1]
}
