#' Plot a counterfactual study
#'
#' By default, three panels on the scale of the data as you gave them: the
#' outcome beside its counterfactual, the effect, and the effect's running total.
#' The title gives the verdict of [summary()][summary.sgdlm_counterfactual].
#' Before the intervention, the counterfactual is the nowcast of [nowcasts()], which
#' looks only one time ahead, so its band is narrower. Its first, vague values
#' are left out.
#'
#' Up to three treated series get a column each. More are drawn as their mean if
#' they seem to share a unit, as in the summary; otherwise the first three are
#' shown. This `"overview"` takes `series`, `pool`, `scale` and `level`, and:
#'
#' * `window`: the first and last time that the total and the average cover.
#' * `before`: how many times to show before the intervention. By default 100, or
#'   four times as many as follow it if that is more, shared among the columns.
#'   `Inf` shows all.
#'
#' Every other `type` draws the result of one function, and passes `...` on to it.
#'
#' * `"nowcast"`: [nowcasts()] and outcomes, on either `scale`.
#' * `"effects"`: [causal_effects()], whose `type` is here called `effect`:
#'   `"pointwise"`, `"cumulative"`, `"average"`, `"relative"` or `"mean"`.
#' * `"monitor"`: [monitor()], for either `comparison` or both. `measure` is
#'   `"probability"` or `"log_bayes_factor"`. With `by_series = TRUE`, the treated
#'   series are in colour, or those that you name in `series`.
#' * `"interference"`: [interference()]. The same `measure`s show the evidence
#'   that each control changed, the strongest in colour; `measure = "mean"` shows
#'   the differences of its filtered means.
#' * `"models"`: with no `graph`, what the counterfactual of the chosen `series` is
#'   made of: the weight of each kind of model, and of the leading controls. With a
#'   `graph`, or if you name an `analysis`, [model_probs()] over time.
#'
#' The other types of [autoplot.sgdlm()] work too, for either `analysis`.
#'
#' @param object A [counterfactual()].
#' @param type String: the figure.
#' @param ... Named arguments, such as `series`, `scale`, `level` or `window`.
#' @return A ggplot.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' plot(study)
#' plot(study, "effects", effect = "cumulative")
#' plot(study, "monitor", comparison = c("discount", "counterfactual"))
#' @export
autoplot.sgdlm_counterfactual <- function(object, type = "overview", ...) {
  figures <- list(
    overview = overview_figure, nowcast = nowcast_figure, effects = effects_figure,
    monitor = monitor_figure, interference = interference_figure, models = study_models_figure
  )
  draw_type(utils::modifyList(fit_figures(), figures), type, object, ...)
}

nowcast_figure <- function(x, ..., series = NULL, scale = "model", level = 0.9) {
  starts <- interventions(x)
  shown <- series %||% shown_names(NULL, starts$series)
  table <- call_table(nowcasts, x, series = shown, scale = scale, level = level, ...)
  outcome_crosses(band_figure(table, table$series, starts)) + figure_labels(
    value_label(x$data, scale),
    paste0("Without the intervention: ", band_label(level), "; crosses are outcomes"),
    omission(series, shown, starts$series, "treated series", "series")
  )
}

effect_labels <- c(
  pointwise = "Effect", cumulative = "Running total of the effect",
  average = "Running mean of the effect", relative = "Relative effect so far",
  mean = "Expected value with the intervention (OAM) less without (CFM)"
)

effects_figure <- function(x, ..., effect = "pointwise", series = NULL, pool = FALSE,
                           scale = "model", level = 0.9) {
  effect <- check_choice(effect, effect_types, "effect")
  starts <- interventions(x)
  check_flag(pool, "pool")
  shown <- series %||% if (pool) starts$series else shown_names(NULL, starts$series)
  table <- call_table(
    causal_effects, x,
    type = effect, series = shown, pool = pool, scale = scale, level = level, ...
  )
  if (pool) starts <- starts[starts$series %in% as_names(shown), ]
  blanks <- sprintf("Blank where %s.", unique(stats::na.omit(table[["note"]])))
  units <- value_label(x$data, scale, effect = TRUE)
  sign <- if (effect != "mean") ", observed less counterfactual"
  band_figure(if (pool) table[-1] else table, table$series, starts, reference = 0) + figure_labels(
    if (effect == "relative") "Fraction of the counterfactual" else units,
    paste0(effect_labels[[effect]], sign, ": ", band_label(level)),
    c(omission(series, shown, starts$series, "treated series", "series"), blanks)
  )
}

evidence_measures <- c(probability = "Probability", log_bayes_factor = "Log Bayes factor")

monitor_figure <- function(x, ..., comparison = "discount", measure = "probability", series = NULL,
                           by_series = !is.null(series)) {
  comparison <- check_comparisons(comparison)
  measure <- check_choice(measure, names(evidence_measures), "measure")
  if (!is.null(series) && !check_flag(by_series, "by_series")) {
    stop_sgdlm("`series` needs `by_series = TRUE`.")
  }
  table <- stack_tables(lapply(comparison, function(name) {
    # The caption carries the caution in place of the note.
    table <- suppressMessages(
      call_table(monitor, x, comparison = name, by_series = by_series, ...), "sgdlm_note_monitor"
    )
    cbind(table, comparison = name)
  }))
  lines <- new_table(time = table$time, value = table[[measure]], key = table$comparison)
  coloured <- comparison
  if (by_series) {
    lines$key <- table$series
    lines$panel <- paste("Comparison:", table$comparison)
    strongest <- intersect(by_peak(table$series, table$log_bayes_factor), interventions(x)$series)
    coloured <- coloured_series(series, strongest, lines$key)
  }
  evidence_figure(x, lines, coloured, measure) + figure_labels(
    evidence_measures[[measure]], "Accumulated evidence for the outcome adaptive model",
    c(grey_note(coloured, lines$key, "series"), calibration_note(table), caution_note(comparison))
  )
}

check_comparisons <- function(comparison) {
  if (length(comparison) == 0) check_choice(comparison, comparisons, "comparison")
  unique(vapply(comparison, check_choice, "", comparisons, "comparison", USE.NAMES = FALSE))
}

caution_note <- function(comparison) {
  if ("counterfactual" %in% comparison) paste("\"counterfactual\":", monitor_caution)
}

#' The final `placebo_p` of each joint monitor, where there is one
#' @noRd
calibration_note <- function(table) {
  if (!is.null(table[["placebo_p"]]) && is.null(table[["series"]])) {
    table <- table[!is.na(table$placebo_p), ]
    last <- table[!duplicated(table$comparison, fromLast = TRUE), ]
    sprintf("\"%s\": the last placebo p-value is %.2f.", last$comparison, last$placebo_p)
  }
}

#' The user's series, or else the first few of `strongest`
#' @noRd
coloured_series <- function(series, strongest, known) {
  shown_names(series, union(strongest, known), min(length(strongest), figure_limits$few))
}

evidence_figure <- function(x, lines, coloured, measure) {
  is_probability <- measure == "probability"
  line_figure(lines, coloured, interventions(x), scales = "free_y") +
    list(reference_line(0.5 * is_probability), if (is_probability) ggplot2::expand_limits(y = 0:1))
}

interference_figure <- function(x, ..., measure = "probability", series = NULL, level = 0.9) {
  measure <- check_choice(measure, c(names(evidence_measures), "mean"), "measure")
  table <- call_table(interference, x, level = level, ...)
  strongest <- by_peak(table$series, table$log_bayes_factor)
  if (measure == "mean") {
    shown <- shown_names(series, strongest)
    table <- table[order(match(table$series, shown), na.last = NA), ]
    return(band_figure(table, table$series, interventions(x), reference = 0) + figure_labels(
      value_label(x$data, effect = TRUE), paste0(effect_labels[["mean"]], ": ", band_label(level)),
      omission(series, shown, strongest, "controls", "series")
    ))
  }
  coloured <- coloured_series(series, strongest, strongest)
  lines <- new_table(time = table$time, value = table[[measure]], key = table$series)
  evidence_figure(x, lines, coloured, measure) + figure_labels(
    evidence_measures[[measure]], "Accumulated evidence that a control changed at the intervention",
    grey_note(coloured, strongest, "controls")
  )
}
