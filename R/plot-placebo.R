#' Plot the real analysis against its placebos
#'
#' The real analysis is in colour and each placebo in grey, at its own dates. A
#' real line that stays among the grey ones is weak evidence.
#'
#' @param object A [placebo()].
#' @param type `"effects"` or `"monitor"`.
#' @param series One treated series, or `"pooled"` if there are several. By
#'   default the first.
#' @param effect For `"effects"`: `"average"`, the running mean, or `"pointwise"`.
#' @param comparison For `"monitor"`: either or both of those of [monitor()].
#' @param ... Unused.
#' @return A ggplot, with a panel for each type of placebo.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' checks <- placebo(study, time = 1980, series = c("BEL", "USA"), draws = 500)
#' plot(checks)
#' plot(checks, "monitor")
#' @export
autoplot.sgdlm_placebo <- function(object, type = c("effects", "monitor"), series = NULL,
                                   effect = c("average", "pointwise"),
                                   comparison = c("discount", "counterfactual"), ...) {
  check_no_dots(...)
  effects <- on_axis(check_object(object, "sgdlm_placebo", "object")$effects, object)
  effect <- check_choice(effect, c("average", "pointwise"), "effect")
  comparison <- check_comparisons(comparison)
  known <- unique(effects$series[effects$type == "real"])
  shown <- shown_names(series, known, 1)
  if (length(shown) > 1) stop_sgdlm("`series` must be one series, not ", length(shown), ".")
  note <- omission(series, shown, setdiff(known, "pooled"), "treated series", "series")
  if (check_choice(type, c("effects", "monitor"), "type") == "effects") {
    column <- c(average = "average", pointwise = "estimate")[[effect]]
    placebo_figure(effects, shown, column, "") +
      figure_labels(
        value_label(source_data(object), effect = TRUE),
        paste0(effect_labels[[effect]], ", with placebos in grey"), c(note, rank_rule)
      )
  } else {
    placebo_figure(effects, shown, comparison, paste0(": ", comparison)) + figure_labels(
      "Log Bayes factor", "Evidence for the outcome adaptive model, with placebos in grey",
      c(note, sub(" Calibrate.*", "", caution_note(comparison)))
    )
  }
}

#' @param effects That table of a placebo.
#' @param series String: the real series.
#' @param columns,suffixes Character: the columns to draw, and the ends of their panels' titles.
#' @noRd
placebo_figure <- function(effects, series, columns, suffixes) {
  runs <- placebo_runs(effects)
  real <- Filter(function(run) run$type[1] == "real" && run$series[1] == series, runs)
  panels <- lapply(c(time = "time", space = "space"), rival_runs, runs = runs, series = series)
  panels <- panels[lengths(panels) > 0]
  if (length(panels) == 0) {
    stop_sgdlm("Pooled effects have placebos only in time, and `object` has none.")
  }
  cases <- expand.grid(type = names(panels), k = seq_along(columns), stringsAsFactors = FALSE)
  lines <- stack_tables(Map(function(type, k) {
    table <- stack_tables(c(real, panels[[type]]))
    new_table(
      time = table$time, value = table[[columns[k]]], line = cumsum(table$step == 1),
      key = ifelse(table$type == "real", series, NA),
      panel = paste0("Against ", placebo_kinds[[type]][2], suffixes[k])
    )
  }, cases$type, cases$k))
  line_figure(lines, series, real[[1]][1, ], lines$line, "free_y") + reference_line(0)
}
