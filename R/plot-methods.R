#' Draw figures
#'
#' `autoplot()` returns a ggplot, to which you can add layers, labels or a theme.
#' `plot()` takes the same arguments and draws it. Each kind of object has a page:
#'
#' * [autoplot.sgdlm_data()]: the series;
#' * [autoplot.parental_graph()]: a graph, and the pattern that it implies;
#' * [autoplot.sgdlm()]: fits and model averages;
#' * [autoplot.sgdlm_counterfactual()] and [autoplot.sgdlm_placebo()]: studies;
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

#' Call a table's function, with a classed error for arguments that it does not take
#' @param .fun Function.
#' @param .x Its first argument.
#' @noRd
call_table <- function(.fun, .x, ...) {
  given <- rlang::names2(list(...))
  unknown <- !given %in% names(formals(.fun))[-1] | duplicated(given)
  do.call(check_no_dots, list(...)[unknown])
  .fun(.x, ...)
}

# How much one figure can show legibly.
figure_limits <- list(panels = 16, few = 6, lines = 50, nodes = 30, values = 25, names = 30)

#' The user's choice of names, or else as many as fit
#' @param chosen The user's value, or `NULL`.
#' @param known Character: all names, in order of preference.
#' @param count Integer: how many to take by default.
#' @return Character.
#' @noRd
shown_names <- function(chosen, known, count = panel_count(known), arg = "series", noun = arg) {
  if (is.null(chosen)) {
    return(utils::head(known, count))
  }
  if (length(chosen) == 0) stop_sgdlm("`", arg, "` must name at least one ", noun, ".")
  unique(known[match_names(chosen, known, arg, noun)])
}

panel_count <- function(known) {
  if (length(known) > figure_limits$panels) figure_limits$few else length(known)
}

#' A caption for what `shown_names()` left out unasked
#' @return A string, or `NULL`.
#' @noRd
omission <- function(chosen, shown, known, noun = "series", arg = noun) {
  if (is.null(chosen) && length(shown) < length(known)) {
    sprintf("Showing %d of %d %s; choose with `%s`.", length(shown), length(known), noun, arg)
  }
}

#' Names from the highest value that each reaches to the lowest
#' @param name,value Vectors of one length.
#' @noRd
by_peak <- function(name, value) {
  unique(name[order(value, decreasing = TRUE)])
}

#' The first treated times of a counterfactual
#' @return A data frame of `series` and `time`, earliest first; `NULL` for other objects.
#' @noRd
interventions <- function(x) {
  if (inherits(x, "sgdlm_counterfactual")) {
    treated <- order(check_study(x)$start, na.last = NA)
    new_table(series = series_names(x)[treated], time = row_times(x, x$start[treated]))
  }
}

#' What the values of an `sgdlm_data` are, for an axis
#' @noRd
value_label <- function(data, scale = "model") {
  name <- data$columns$value
  if (is.null(data$columns$series)) name <- "value"
  form <- c(none = "%s", log = "log %s", diff = "change in %s", log_diff = "change in log %s")
  sprintf(form[[if (identical(scale, "original")) "none" else data$transform]], name)
}
