#' Plot a fit or a model average
#'
#' Each `type` draws the result of one function, and passes `...` on to it.
#'
#' | `type` | Shows | From |
#' |---|---|---|
#' | `"one_step"` | One-step forecasts and outcomes | [one_step()] |
#' | `"pit"` | A histogram of their PIT values, flat for a right model | [one_step()] |
#' | `"coefficients"` | Coefficients, filtered or with `smooth = TRUE` | [trajectories()] |
#' | `"volatility"` | Residual standard deviations, likewise | [trajectories()] |
#' | `"gamma"` | Parental coefficients, less columns of zeros | [joint_moments()] |
#' | `"precision"` | The precision matrix, as partial correlations | [joint_moments()] |
#' | `"graph"` | The graph of one `model`, at one `time` | [parental_graph()] |
#' | `"parents"` | When each series had each parent | [graph_changes()] |
#' | `"models"` | Model probabilities | [model_probs()] |
#' | `"ess"` | Effective sample sizes | [diagnostics()] |
#'
#' The first four, `"graph"` and `"parents"` also take `series`.
#'
#' One-step forecasts are joint, so their cost does not fall with `series`. They
#' use 2,000 `draws` and, unless you give `time`, as many of the latest times as
#' make 10,000 forecasts of single series.
#'
#' @param object An [sgdlm()] fit or an [sgdlm_bma()].
#' @param type String: the figure.
#' @param ... Named arguments of the function in the table, such as `series`,
#'   `terms`, `time`, `level`, `model` or `seed`.
#' @return A ggplot.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = c("BEL", "USA"), AUT = "DEU"))
#' plot(fit, series = "DEU", seed = 1)
#' plot(fit, "coefficients", series = "DEU", terms = c("BEL", "USA"))
#' plot(fit, "gamma", time = 1989)
#' @export
autoplot.sgdlm <- function(object, type = "one_step", ...) {
  draw_type(fit_figures(), type, object, ...)
}

#' @rdname autoplot.sgdlm
#' @export
autoplot.sgdlm_bma <- function(object, type = "models", ...) {
  draw_type(fit_figures(), type, object, ...)
}

#' @param .figures Named list of functions of the object.
#' @noRd
draw_type <- function(.figures, .type, .x, ...) {
  do.call(check_no_dots, list(...)[rlang::names2(list(...)) == ""])
  .figures[[check_choice(.type, names(.figures), "type")]](.x, ...)
}

fit_figures <- function() {
  list(
    one_step = one_step_figure, pit = pit_figure, coefficients = coefficients_figure,
    volatility = volatility_figure, gamma = gamma_figure, precision = precision_figure,
    graph = model_graph_figure, parents = parents_figure, models = models_figure, ess = ess_figure
  )
}

#' `one_step()` at a cost that suits a figure
#' @return A list of the `table`, and a `note` if times were left out.
#' @noRd
recent_one_step <- function(x, ..., time = NULL, draws = 2000) {
  times <- diagnostics(as_fit(x))$time
  count <- ceiling(10000 / length(preferred_series(x)))
  note <- NULL
  if (is.null(time) && count < length(times)) {
    time <- take_times(times, utils::tail(seq_along(times), count))
    note <- omission(NULL, time, times, "times, the latest", "time")
  }
  list(table = call_table(one_step, x, time = time, draws = draws, ...), note = note)
}

one_step_figure <- function(x, ..., series = NULL, level = 0.9) {
  known <- preferred_series(x)
  shown <- shown_names(series, known)
  recent <- recent_one_step(x, level = level, ...)
  table <- recent$table[order(match(recent$table$series, shown), na.last = NA), ]
  # Its priors are so wide that the first bands would flatten the figure.
  if (inherits(x, "sgdlm_auto")) {
    table <- stack_tables(lapply(split(table, in_order(table$series)), without_first_guesses))
  }
  outcome_crosses(band_figure(table, table$series, interventions(x))) + figure_labels(
    value_label(as_fit(x)$data),
    paste0("One-step forecasts: ", band_label(level), "; crosses are outcomes"),
    c(omission(series, shown, known), recent$note)
  )
}

pit_figure <- function(x, ..., series = NULL) {
  shown <- shown_names(series, preferred_series(x), Inf)
  recent <- recent_one_step(x, ...)
  pit <- recent$table$pit[recent$table$series %in% shown & !is.na(recent$table$observed)]
  if (length(pit) == 0) stop_sgdlm("Nothing is observed at these times.")
  bins <- new_table(pit = (1:10 - 0.5) / 10, share = tabulate(ceiling(10 * pit), 10) / length(pit))
  ggplot2::ggplot(bins, aes(.data$pit, .data$share)) +
    ggplot2::geom_col(fill = figure_colours[["blue"]], alpha = 0.6, width = 0.096) +
    reference_line(0.1) +
    figure_theme() +
    figure_labels(
      "Share of forecasts",
      paste0(counted(length(pit), "one-step forecast"), "; a right model's bars are level"),
      recent$note,
      x = "Forecast probability of a value below the outcome"
    )
}

coefficients_figure <- function(x, ..., series = NULL, terms = NULL, model = NULL,
                                analysis = "cfm") {
  offered <- terms_ever(if (is.null(model)) x else as_fit(x, model, analysis), analysis)
  chosen <- shown_terms(offered, preferred_series(x), series, terms)
  table <- call_table(
    trajectories, x,
    series = chosen$series, terms = chosen$terms, model = model, analysis = analysis, ...
  )
  panel <- paste0(table$series, ": ", table$term)
  band_figure(table, panel, interventions(x), reference = 0) + figure_labels(
    "Coefficient",
    paste0(
      pass_name(...), " coefficients", of_analysis(x, analysis), ": ", band_label(table$level)
    ),
    chosen$notes
  )
}

#' The user's series and terms, or else the first series and likeliest terms that fill the panels
#' @param offered From `terms_ever()`.
#' @param known Character: all series, in order of preference.
#' @return A list of `series`, `terms` and `notes`.
#' @noRd
shown_terms <- function(offered, known, series, terms) {
  offered <- offered[offered$series %in% shown_names(series, known, Inf), ]
  inclusion <- offered$inclusion
  ranked <- by_peak(offered$term, inclusion)
  wanted <- offered$term %in% shown_names(terms, ranked, Inf, "terms", "term")
  # The 90% band of a rarer term is a flat line at zero.
  drawn <- offered[wanted & (!is.null(terms) | inclusion > 0.05), ]
  if (is.null(series)) known <- intersect(known, drawn$series)
  panels <- cumsum(tabulate(match(drawn$series, known)))
  shown <- shown_names(series, known, max(1, sum(panels <= figure_limits$panels)))
  ranked <- intersect(ranked, offered$term[offered$series %in% shown])
  likely <- intersect(ranked, drawn$term[drawn$series %in% shown])
  kept <- terms %||% utils::head(likely, figure_limits$panels)
  list(
    series = shown, terms = kept,
    notes = c(omission(series, shown, known), omission(terms, kept, ranked, "terms"))
  )
}

volatility_figure <- function(x, ..., series = NULL, analysis = "cfm") {
  known <- preferred_series(x)
  shown <- shown_names(series, known)
  table <- call_table(
    trajectories, x,
    series = shown, terms = "volatility", analysis = analysis, ...
  )
  table <- table[table$kind == "volatility", ]
  band_figure(table, table$series, interventions(x)) + figure_labels(
    "Residual standard deviation",
    paste0(pass_name(...), " volatility", of_analysis(x, analysis), ": ", band_label(table$level)),
    omission(series, shown, known)
  )
}

pass_name <- function(..., smooth = FALSE) {
  if (smooth) "Smoothed" else "Filtered"
}

#' Which analysis of a counterfactual a figure shows
#' @noRd
of_analysis <- function(x, analysis) {
  if (inherits(x, "sgdlm_counterfactual")) paste0(" (", toupper(analysis[1]), ")")
}

gamma_figure <- function(x, ..., model = NULL, analysis = "cfm") {
  moments <- call_table(joint_moments, x, model = model, analysis = analysis, ...)
  is_parent <- colSums(moments$gamma != 0) > 0
  if (!any(is_parent)) stop_sgdlm("The model has no parental coefficients to draw.")
  heat_map(moments$gamma[, is_parent, drop = FALSE]) + figure_labels(
    "Child",
    paste0("Mean parental coefficients", of_analysis(x, analysis), at_time(x, moments$time)),
    model_note(x, model, analysis),
    x = "Parent"
  )
}

precision_figure <- function(x, ..., model = NULL, analysis = "cfm") {
  moments <- call_table(joint_moments, x, model = model, analysis = analysis, ...)
  partial <- -stats::cov2cor(moments$precision)
  diag(partial) <- 1
  heat_map(partial) + figure_labels(
    NULL,
    paste0("Precision as partial correlations", of_analysis(x, analysis), at_time(x, moments$time)),
    model_note(x, model, analysis)
  )
}

at_time <- function(x, time) {
  paste(" at", label_times(time, as_fit(x)$data$index))
}

model_graph_figure <- function(x, ..., time = NULL, model = NULL, analysis = "cfm") {
  figure <- autoplot(graph_at(x, time, model, analysis), ...)
  notes <- c(model_note(x, model, analysis), figure$labels$caption)
  figure + figure_labels(NULL, figure$labels$subtitle, notes)
}

models_figure <- function(x, ..., analysis = "cfm") {
  table <- call_table(model_probs, x, analysis = analysis, ...)
  leaders <- utils::head(by_peak(table$model, table$probability), length(figure_colours))
  lines <- new_table(time = table$time, value = table$probability, key = table$model)
  line_figure(lines, intersect(table$model, leaders), interventions(x)) +
    ggplot2::expand_limits(y = 0) +
    figure_labels(
      "Probability", paste0("Model probabilities", of_analysis(x, analysis)),
      c(
        grey_note(leaders, table$model, "models, none with a higher peak"),
        if (length(leaders) > 1 && diff(range(table$probability)) < 1e-9) {
          "The models keep equal weights, so their lines coincide."
        }
      )
    )
}

ess_figure <- function(x, ..., analysis = "cfm") {
  table <- call_table(diagnostics, x, analysis = analysis, ...)
  lines <- new_table(
    time = take_times(table$time, rep(seq_len(nrow(table)), 2)),
    value = c(table$ess, table$ess_joint), key = "",
    panel = rep(c("Smallest of any part", "All series jointly"), each = nrow(table))
  )
  model <- table[["model"]]
  each <- if (any(model != model[1])) ", by model"
  line_figure(lines, "", interventions(x), model %||% "", width = 0.4) +
    ggplot2::guides(colour = "none") +
    ggplot2::expand_limits(y = 0:1) +
    figure_labels(
      "Share of the draws",
      paste0("Effective sample size", of_analysis(x, analysis), each),
      if (anyNA(table$ess)) "Nothing was drawn at the times left blank."
    )
}
