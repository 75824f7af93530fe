#' Plot impulse responses
#'
#' @param object The result of [impulse_response()].
#' @param shock,series Names of shocks and of responding series. By default, as
#'   many as fill 16 panels.
#' @param ... Unused.
#' @return A ggplot, with a panel for each pair.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' spec <- sgdlm_spec(lags = 1, season = TRUE, harmonics = 2)
#' fit <- sgdlm(log(cbind(mdeaths, fdeaths)), list(fdeaths = "mdeaths"), spec)
#' plot(impulse_response(fit, 6, draws = 500, seed = 1))
#' @export
autoplot.sgdlm_impulse <- function(object, shock = NULL, series = NULL, ...) {
  check_no_dots(...)
  all_shocks <- unique(object$shock)
  all_series <- unique(object$series)
  shocks <- shown_names(shock, all_shocks, 4, "shock")
  shown <- shown_names(series, all_series, max(figure_limits$panels %/% length(shocks), 1))
  table <- as.data.frame(object)[object$shock %in% shocks & object$series %in% shown, ]
  table$time <- table$horizon
  table$panel <- in_order(paste(match(table$shock, shocks), table$series))
  table$series <- factor(table$series, shown)
  table$shock <- factor(table$shock, shocks, paste("Shock to", shocks))
  panels <- if (length(shocks) == 1) {
    ggplot2::facet_wrap("series", scales = "free_y")
  } else {
    ggplot2::facet_grid(series ~ shock, scales = "free_y")
  }
  settings <- attr(object, "settings")
  ggplot2::ggplot(table, aes(x = .data$time)) + reference_line(0) + band_layers(table) + panels +
    time_scale(table$time, 5) + figure_theme() +
    figure_labels(
      if (isTRUE(settings$cumulative)) "Cumulative response" else "Response",
      paste0(
        "Responses to a shock",
        c(sd = " of one standard deviation", unit = " of 1")[settings$size],
        if (length(shocks) == 1) paste(" in", shocks),
        if (!is.null(settings)) paste0(": ", band_label(settings$level))
      ),
      c(
        omission(shock, shocks, all_shocks, "shocks", "shock"), omission(series, shown, all_series)
      ),
      x = "Times after the shock"
    )
}

#' @export
plot.sgdlm_impulse <- function(x, ...) draw_figure(x, ...)
