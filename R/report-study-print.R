# Lays a study's summary out on the console.

summary_lines <- list(one = 25L, many = 40L, series = 16L)

#' @rdname summary.sgdlm_counterfactual
#' @export
print.summary.sgdlm_counterfactual <- function(x, details = isTRUE(x$details), ...) {
  last <- length(x$report)
  conclusion <- c(wrap_lines(x$report[-last]), "")
  caution <- c("", wrap_lines(x$report[last]))
  effects <- on_last_scale(x$effects)
  if (check_flag(details, "details")) {
    writeLines(c(conclusion, detail_lines(x), caution))
    return(invisible(x))
  }
  several <- nrow(effects) > length(total_types)
  top <- c(conclusion, if (several) series_lines(x, effects) else effect_lines(x, effects), "")
  end <- c(caution, "For more, use summary(x, details = TRUE).")
  room <- summary_lines[[if (several) "many" else "one"]] - length(top) - length(end)
  writeLines(c(top, clip_notes(x$notes, room), end))
  invisible(x)
}

#' The lines of as many whole notes as fit. The note named `donors` is the first to go.
#' @noRd
clip_notes <- function(notes, most) {
  lines <- lapply(notes, wrap_lines, 2)
  if (sum(lengths(lines)) > most) lines$donors <- NULL
  used <- cumsum(lengths(lines))
  if (all(used <= most)) unlist(lines) else c(unlist(lines[used < most]), "...")
}

detail_lines <- function(x) {
  scales <- unique(x$effects$scale)
  tables <- lapply(scales, function(scale) {
    effects <- x$effects[x$effects$scale == scale, ]
    # Sums of logs or of changes over several series mean nothing.
    types <- if (scale == scales[length(scales)]) x$pooled_types else x$pooled_types[1]
    shown <- !is_pooled_row(effects) | effects$type %in% types
    c(effect_lines(x, effects[shown, ], if (length(scales) > 1) scale), "")
  })
  c(unlist(tables), wrap_lines(union(x$notes, x$overview[-1]), 2), "", format_choices(x))
}

#' Which rows of one scale's effects are pooled: the last of each type, if there are several
#' @noRd
is_pooled_row <- function(effects) {
  duplicated(effects$type) & !duplicated(effects$type, fromLast = TRUE)
}

#' A row for each type of effect
#' @param scale String: the scale to name in a heading, or `NULL`.
#' @noRd
effect_lines <- function(x, effects, scale = NULL) {
  # The report says why a relative effect is missing.
  effects <- effects[effects$type != "relative" | !is.na(effects$estimate), ]
  relative <- effects$type == "relative"
  shown <- function(value) ifelse(relative, format_percent(value), format_number(value))
  amount <- function(value) ifelse(relative, "", format_number(value))
  label <- c(average = "Average", cumulative = "Total", relative = "Relative")[effects$type]
  if (length(unique(effects$series)) > 1) label <- paste(effects$series, tolower(label))
  c(
    if (!is.null(scale)) paste0("On the ", scale, " scale:"),
    column_lines(label, stats::setNames(list(
      amount(effects$observed), amount(effects$counterfactual), shown(effects$estimate),
      paste(shown(effects$conf.low), "to", shown(effects$conf.high))
    ), effect_headings(x$level)))
  )
}

effect_headings <- function(level) {
  c("Observed", "Expected", "Effect", paste0(100 * level, "% interval"))
}

#' A row for each series, or for those with the clearest effects, and then the pooled rows
#' @noRd
series_lines <- function(x, effects) {
  averages <- which(effects$type == "average")
  count <- length(averages) - 1
  clearest <- order(effects$tail_prob[averages[seq_len(count)]])
  cut <- count > summary_lines$series
  own <- averages[if (cut) clearest[seq_len(summary_lines$series - 4)] else seq_len(count)]
  pooled <- which(is_pooled_row(effects) & effects$type %in% setdiff(x$pooled_types, "relative"))
  label <- c(
    shorten(effects$series[own], 20),
    c(average = "Mean of all", cumulative = "Total of all")[effects$type[pooled]]
  )
  rows <- effects[c(own, pooled), ]
  relative <- effects$estimate[c(own, rep(averages[count + 1], length(pooled))) + 2]
  c(
    paste0(
      "Average effects, ", x$period,
      if (cut) sprintf(", for the clearest %d of %d series", length(own), count), ":"
    ),
    column_lines(label, stats::setNames(list(
      format_number(rows$observed), format_number(rows$counterfactual),
      format_number(rows$estimate),
      paste(format_number(rows$conf.low), "to", format_number(rows$conf.high)),
      format_percent(relative)
    ), c(effect_headings(x$level), "Relative")))
  )
}
