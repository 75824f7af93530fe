#' Draw figures
#'
#' `autoplot()` returns a ggplot, to which you can add layers, labels or a theme.
#' `plot()` takes the same arguments and draws it. Each kind of object has a page:
#'
#' * [autoplot.sgdlm_data()]: the series;
#' * [autoplot.parental_graph()]: a graph, and the pattern that it implies;
#' * [autoplot.sgdlm()]: fits and model averages;
#' * [autoplot.sgdlm_counterfactual()] and [autoplot.sgdlm_placebo()]: studies;
#' * [autoplot.sgdlm_event_study()]: event studies, weights, sensitivity and power;
#' * [autoplot.sgdlm_forecast()]: fan charts;
#' * [autoplot.sgdlm_factors()]: factors.
#'
#' A dashed vertical line marks the first treated time. Up to 16 series get a
#' panel each; of more, the first six are shown unless you name `series`. Heat
#' maps leave zeros white, and print values up to 25 rows and columns. The
#' caption says what a figure leaves out.
#'
#' @param x Any of the objects above.
#' @param ... Passed to `autoplot()`.
#' @return The ggplot, invisibly.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' plot(fit, "coefficients")
#' autoplot(fit, "volatility") + ggplot2::labs(title = "Deaths from lung disease")
#' @export
plot.sgdlm <- function(x, ...) {
  draw_figure(x, ...)
}

draw_figure <- function(x, ...) {
  figure <- autoplot(x, ...)
  print(figure)
  invisible(figure)
}

#' @export
plot.sgdlm_bma <- plot.sgdlm

#' @export
plot.sgdlm_counterfactual <- plot.sgdlm

#' @export
plot.sgdlm_data <- plot.sgdlm

#' @export
plot.parental_graph <- plot.sgdlm

#' @export
plot.graph_structure <- plot.sgdlm

#' @export
plot.sgdlm_placebo <- plot.sgdlm

#' @export
plot.sgdlm_forecast <- plot.sgdlm

#' @export
plot.sgdlm_factors <- plot.sgdlm

#' @importFrom ggplot2 autoplot aes
#' @export
ggplot2::autoplot
