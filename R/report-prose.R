# A study's effects in plain words. Every figure and verdict is read from the table of effects.

#' @param effects From `total_effects()`.
#' @return Character: paragraphs.
#' @noRd
report_effects <- function(study, effects, level) {
  effects <- effects[effects$scale == effects$scale[nrow(effects)], ]
  main <- utils::tail(effects, length(total_types))
  several <- nrow(effects) > nrow(main)
  rows <- range(post_rows(study))
  period <- if (rows[1] == rows[2]) "At " else "From "
  period <- paste0(period, paste(unique(time_labels(study$data, rows)), collapse = " to "))
  subject <- if (several) "the treated series" else main$series[1]
  c(
    if (is.na(main$observed[1])) {
      paste0(period, ", no outcome of ", subject, " was observed, so there is no effect to report.")
    } else {
      report_main(main, paste0(period, ", ", subject), level, effects$scale[1] == "original")
    },
    if (several) report_series(utils::head(effects[effects$type == "average", ], -1)),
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

#' @param main The average, cumulative and relative effect of one series.
#' @noRd
report_main <- function(main, opening, level, transformed) {
  average <- main[1, ]
  interval <- function(row, shown) paste(shown(row$conf.low), "to", shown(row$conf.high))
  paste0(
    opening, " averaged ", format_number(average$observed),
    if (transformed) " on the original scale",
    ". Without the intervention, the model expects ", format_number(average$counterfactual),
    ". The average effect is ", format_number(average$estimate), " (", 100 * level, "% interval ",
    interval(average, format_number), ")",
    if (is.na(main$note[3])) {
      paste0(
        ", or ", format_percent(main$estimate[3]), " (", interval(main[3, ], format_percent), "). "
      )
    } else {
      paste0(". There is no relative effect, as ", main$note[3], ". ")
    },
    if (excludes_zero(average)) {
      paste(
        "The interval excludes zero: this is evidence of",
        if (average$estimate > 0) "a rise" else "a fall"
      )
    } else {
      "The interval includes zero: the data do not show an effect"
    },
    ". The probability of no effect, or one of the other sign, is ", format_tail(average$tail_prob),
    "."
  )
}

report_series <- function(averages) {
  clear <- which(excludes_zero(averages))
  paste0(
    "Taken one by one, ", length(clear), " of the ", nrow(averages),
    " treated series have an interval that excludes zero",
    if (length(clear) > 0) paste0(": ", enumerate(averages$series[clear], 10)), "."
  )
}

total_types <- c("average", "cumulative", "relative")
