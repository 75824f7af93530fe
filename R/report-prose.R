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
  c(
    if (pooled || !several) {
      report_main(main, if (several) "the treated series" else main$series[1], period, level)
    },
    if (several) report_series(utils::head(effects[effects$type == "average", ], -1), pooled),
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

#' @param main The average, cumulative and relative effect on `subject`.
#' @noRd
report_main <- function(main, subject, period, level) {
  average <- main[1, ]
  when <- paste0(if (grepl(" to ", period, fixed = TRUE)) "From " else "At ", period, ", ")
  if (is.na(average$observed)) {
    return(paste0(when, "no outcome of ", subject, " was observed, so no effect can be reported."))
  }
  paste0(
    format_verdict(average, subject), ": the interval ",
    if (excludes_zero(average)) "excludes" else "includes", " zero.\n",
    "The average effect is ", format_effect(average, level),
    if (is.na(main$note[3])) {
      paste0(", or ", format_percent(main$estimate[3]), ".\n")
    } else {
      paste0(". There is no relative effect, as ", main$note[3], ".\n")
    },
    when, subject, " averaged ", format_number(average$observed),
    ". Without the intervention, the model expects ", format_number(average$counterfactual),
    ". The probability of no effect, or one of the other sign, is ", format_tail(average$tail_prob),
    "."
  )
}

#' @param average One row of average effects.
#' @noRd
format_verdict <- function(average, subject) {
  if (isTRUE(excludes_zero(average))) {
    paste("There is evidence of a", if (average$estimate > 0) "rise in" else "fall in", subject)
  } else {
    paste("The data do not show an effect on", subject)
  }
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
    if (length(names) > 0) paste0(" There is evidence of a ", word, " in ", enumerate(names), ".")
  }
  clear <- sum(excludes_zero(averages), na.rm = TRUE)
  paste0(
    "Taken one by one, ", if (clear == 0) "none" else clear, " of the ", nrow(averages),
    " treated series ", if (clear <= 1) "has" else "have", " an interval that excludes zero.",
    moved(averages$conf.low > 0, "rise"), moved(averages$conf.high < 0, "fall"),
    if (!pooled) " They are not pooled; if they share a unit, use `pool = TRUE`."
  )
}
