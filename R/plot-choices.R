# What a figure shows, and what it leaves out.

#' Call a table's function, with a classed error for arguments that it does not take
#' @param .fun Function.
#' @param .x Its first argument.
#' @noRd
call_table <- function(.fun, .x, ...) {
  given <- rlang::names2(list(...))
  unknown <- !given %in% names(formals(.fun))[-1] | duplicated(given)
  do.call(check_no_dots, list(...)[unknown])
  table <- .fun(.x, ...)
  if (is.data.frame(table)) on_axis(table, .x) else table
}

#' A table with its times as an axis needs them
#' @param x The object that it came from.
#' @noRd
on_axis <- function(table, x) {
  if (!is.null(table[["time"]])) table$time <- plot_times(table$time, source_data(x)$index)
  table
}

#' An object's data, or its `data_legend()`; `NULL` for a result that kept neither
#' @noRd
source_data <- function(x) {
  if (inherits(x, "sgdlm_data")) {
    return(x)
  }
  attr(x, "legend") %||% x[["legend"]] %||% x[["data"]] %||% x[["fits"]][[1]]$data
}

# How much one figure can show legibly.
figure_limits <- list(
  panels = 16, few = 6, columns = 3, lines = 50, nodes = 30, values = 25, names = 30
)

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
    on_axis(new_table(series = series_names(x)[treated], time = row_times(x, x$start[treated])), x)
  }
}

#' What the values of some data are, for an axis
#' @param data From `source_data()`.
#' @param effect Flag: whether the axis shows effects on those values.
#' @noRd
value_label <- function(data, scale = "model", effect = FALSE) {
  name <- if (!is.null(data$columns$series)) setdiff(data$columns$value, "value")
  of <- function(word) if (length(name) == 1) paste0(word, shorten(name, 24))
  transform <- if (is.null(data) || identical(scale, "original")) "none" else data$transform
  if (effect && transform == "none") {
    return(paste0("Effect", of(" on ")))
  }
  words <- switch(transform,
    none = paste0("Value", of(" of ")), log = paste0("Log", of(" of ") %||% " value"),
    diff = paste0("Change", of(" in ")), log_diff = paste0("Growth", of(" of "), " (change in log)")
  )
  if (effect) paste("Effect on", sub("^(.)", "\\L\\1", words, perl = TRUE)) else words
}

#' All series of a fitted object, the treated first
#' @noRd
preferred_series <- function(x) {
  union(interventions(x)$series, series_names(as_fit(x)))
}

#' Which model of an average a figure shows
#' @noRd
model_note <- function(x, model, analysis) {
  average <- as_average(x, analysis)
  if (length(average$fits) > 1) {
    paste0(
      "Model ", quoted(names(average$fits)[model_number(average, model)]),
      if (is.null(model)) ", the most probable at the end; choose with `model`", "."
    )
  }
}
