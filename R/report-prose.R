# A study's effects in plain words. Every figure and verdict is read from the table of effects.

total_types <- c("average", "cumulative", "relative")

#' The rows of `total_effects()` on the scale of the data as given
#' @noRd
on_last_scale <- function(effects) {
  effects[effects$scale == effects$scale[nrow(effects)], ]
}

#' @param effects From `total_effects()`, on the user's scale.
#' @param period String, from `format_period()`.
#' @param pooled Flag: whether to speak of several series as one.
#' @return Character: paragraphs, the conclusion first.
#' @noRd
report_effects <- function(study, effects, level, period, pooled) {
  main <- utils::tail(effects, length(total_types))
  several <- nrow(effects) > nrow(main)
  averages <- effects[effects$type == "average", ]
  if (several) averages <- utils::head(averages, -1)
  c(
    if (pooled || !several) report_main(main, averages$series, period, level),
    if (several) report_series(averages, pooled),
    if (anyNA(study$start)) {
      paste(
        "This is an effect of the intervention only if the controls were untouched by it and",
        "nothing else changed at the time. See placebo() and interference()."
      )
    } else {
      "With no controls this is a pure forecast: any other shock since then counts as an effect."
    }
  )
}

format_period <- function(study, rows) {
  paste(unique(time_labels(study$data, range(rows))), collapse = " to ")
}

#' @param main The average, cumulative and relative effect on `series`, pooled if they are several.
#' @noRd
report_main <- function(main, series, period, level) {
  subject <- if (length(series) > 1) "the treated series" else series
  average <- main[1, ]
  when <- paste0(if (grepl(" to ", period, fixed = TRUE)) "From " else "At ", period, ", ")
  if (is.na(average$observed)) {
    return(paste0(when, "no outcome of ", subject, " was observed, so no effect can be reported."))
  }
  paste0(
    format_verdict(average, series), ".\nThe average effect is ", format_effect(average, level),
    if (is.na(main$note[3])) {
      paste0(", or ", format_percent(main$estimate[3]), ".\n")
    } else {
      paste0(". There is no relative effect, as ", main$note[3], ".\n")
    },
    if (excludes_zero(average)) {
      paste("The interval excludes zero: this is", format_evidence(average$estimate > 0))
    } else {
      "The interval includes zero, so the difference may be chance"
    },
    ".\n", when, subject, " averaged ", format_number(average$observed),
    ", where the model expects ", format_number(average$counterfactual),
    ". The probability that the effect has the other sign is ", format_tail(average$tail_prob), "."
  )
}

#' @param average One row of average effects.
#' @param series Character: the series that it covers.
#' @noRd
format_verdict <- function(average, series) {
  if (!isTRUE(excludes_zero(average))) {
    return(paste("The data do not show an effect on", series_subject(series)))
  }
  several <- length(series) > 1
  paste(
    if (several) paste("The mean of", length(series), "series") else series, "was",
    if (average$estimate > 0) "higher" else "lower",
    "than it would have been without the intervention"
  )
}

series_subject <- function(series) {
  if (length(series) == 1) series else paste("the", length(series), "treated series")
}

format_evidence <- function(rose) {
  paste("evidence of a", if (rose) "rise above" else "fall below", "the counterfactual")
}

format_effect <- function(effect, level) {
  paste0(
    format_number(effect$estimate), " (", 100 * level, "% interval ",
    format_number(effect$conf.low), " to ", format_number(effect$conf.high), ")"
  )
}

report_series <- function(averages, pooled) {
  moved <- function(which, word) {
    names <- averages$series[which(which)]
    if (length(names) > 0) paste0("\n", listed_line(paste(word, "than expected:"), names))
  }
  clear <- sum(excludes_zero(averages), na.rm = TRUE)
  paste0(
    "Taken one by one, ", if (clear == 0) "none" else clear, " of the ", nrow(averages),
    " treated series ", if (clear <= 1) "has" else "have", " an interval that excludes zero.",
    if (!pooled) " They are not pooled; if they share a unit, use `pool = TRUE`.",
    moved(averages$conf.low > 0, "Higher"), moved(averages$conf.high < 0, "Lower")
  )
}
