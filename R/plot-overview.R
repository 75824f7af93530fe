# A study in three panels: outcome and counterfactual, the effect, and its running total.

overview_figure <- function(x, ..., series = NULL, pool = NULL, scale = "original", level = 0.9,
                            window = NULL, before = NULL) {
  chosen <- chosen_treated(check_study(x), series)
  rows <- window_rows(x, window, chosen)
  chosen <- chosen[x$start[chosen] <= max(rows)]
  known <- series_names(x)[chosen]
  alike <- is_pooled(x, chosen, pool)
  as_mean <- alike && any(pool, length(known) > figure_limits$columns)
  shown <- if (as_mean || !is.null(series)) known else utils::head(known, figure_limits$columns)
  read <- function(.fun, ...) call_table(.fun, x, scale = scale, level = level, series = shown, ...)
  outcomes <- read(nowcasts, ...)
  totals <- read(causal_effects, type = "cumulative", pool = as_mean, window = window, ...)
  panels <- if (as_mean) {
    mean_panels(outcomes, read(causal_effects, pool = TRUE, ...), totals)
  } else {
    lapply(shown, function(name) {
      own <- outcomes[outcomes$series == name, ]
      own <- without_first_guesses(own, sum(!own$treated) / 2)
      series_panels(own, totals[totals$series == name, ])
    })
  }
  starts <- interventions(x)
  starts <- starts[starts$series %in% shown, ]
  recent <- recent_times(unique(outcomes$time), starts$time[1], before, length(panels))
  notes <- c(
    omission(series, shown, known, "treated series", "series"), if (as_mean) mean_note(starts),
    recent$note, if (!is.null(window)) "Totals and averages cover the shaded times."
  )
  titles <- if (any(alike, length(known) == 1)) {
    overall <- function(type) read(causal_effects, type = type, pool = alike, window = window, ...)
    as_given <- data_legend(x$data, check_scale(scale))$transform == "none"
    overview_titles(
      overall("average"), if (as_given) overall("relative"), shown, format_period(x, rows), level
    )
  }
  units <- value_label(x$data, scale)
  table <- stack_panels(panels, recent$from, units)
  draw_overview(table, starts, level, if (!is.null(window)) range(totals$time)) +
    figure_labels(if (length(panels) > 1) units, NULL, notes) + titles
}

#' The three panels of one series
#' @param outcomes,totals Its rows of `nowcasts()`, and of its cumulative effects.
#' @return A list of three data frames with the same columns.
#' @noRd
series_panels <- function(outcomes, totals) {
  columns <- c("series", "time", "observed", "estimate", "conf.low", "conf.high")
  outcomes <- effects <- outcomes[columns]
  effects[4:6] <- outcomes$observed - outcomes[c("estimate", "conf.high", "conf.low")]
  # The total starts from zero, one time earlier.
  origin <- outcomes[match(totals$time[1], outcomes$time) - 1, ]
  origin[4:6] <- 0
  list(outcomes, effects, rbind(origin, totals[columns]))
}

#' The panels of the mean of several series, as a list of one
#'
#' A series that is missing or not yet treated adds no effect. Before the first intervention the
#' series' nowcasts are not joint, so their mean has no band.
#' @param effects,totals Pooled pointwise and cumulative effects.
#' @noRd
mean_panels <- function(outcomes, effects, totals) {
  count <- length(unique(outcomes$series))
  by_time <- function(values) rowMeans(matrix(values, ncol = count))
  observed <- by_time(ifelse(is.na(outcomes$observed), outcomes$estimate, outcomes$observed))
  means <- new_table(
    series = "pooled", time = unique(outcomes$time), observed = observed,
    estimate = by_time(outcomes$estimate), conf.low = NA_real_, conf.high = NA_real_
  )
  at <- match(effects$time, means$time)
  bounds <- c("estimate", "conf.low", "conf.high")
  means[at, bounds] <- observed[at] - effects[c("estimate", "conf.high", "conf.low")] / count
  totals[bounds] <- totals[bounds] / count
  list(series_panels(means, totals))
}

mean_note <- function(starts) {
  paste0(
    "The panels show the mean of the treated series.",
    if (length(unique(starts$time)) > 1) " One that is not yet treated counts as no effect."
  )
}

#' How much of the time before the intervention to draw
#' @param times All times, in order.
#' @param before The user's count, or `NULL` for as many as leave the later times legible.
#' @param columns Integer: how many panels share the width.
#' @return A list: the first time shown, `from`, and a `note` if earlier ones were left out unasked.
#' @noRd
recent_times <- function(times, start, before, columns = 1) {
  earlier <- sum(times < start)
  usual <- max(100, 4 * (length(times) - earlier)) %/% columns
  count <- min(earlier, check_shown(before, "before") %||% usual)
  list(
    from = times[earlier - count + 1],
    note = if (is.null(before) && count < earlier) {
      paste0("Not shown: the first ", counted(earlier - count, "time"), ".")
    }
  )
}

#' One table for all panels, which are numbered across and then down
#' @param panels List: `series_panels()` of each series.
#' @param units String, from `value_label()`.
#' @noRd
stack_panels <- function(panels, from, units) {
  titles <- c("outcome", "effect", "total")
  if (length(panels) == 1) titles <- c(units, "Effect", "Running total")
  table <- stack_tables(lapply(1:3, function(k) {
    stack_tables(lapply(panels, function(parts) {
      part <- parts[[k]][parts[[k]]$time >= from, ]
      part$panel <- if (length(panels) > 1) paste0(part$series, ": ", titles[k]) else titles[k]
      part$key <- overview_keys[min(k + 1, 3)]
      if (k > 1) part$observed <- NA_real_
      part
    }))
  }))
  table$panel <- in_order(table$panel)
  table
}

#' The verdict and the figures of the summary
#' @param average,relative Tables of `causal_effects()`; the second may be `NULL`.
#' @noRd
overview_titles <- function(average, relative, series, period, level) {
  average <- average[nrow(average), ]
  if (is.na(average$estimate)) {
    return(ggplot2::labs(title = paste("No outcome of", series_subject(series), "was observed")))
  }
  relative <- stats::na.omit(relative$estimate[nrow(relative)])
  ggplot2::labs(
    title = wrap_label(format_verdict(average, series), 66),
    subtitle = wrap_label(paste0(
      "Average effect, ", period, ": ", format_effect(average, level),
      if (length(relative) > 0) paste(", or", format_percent(relative))
    ))
  )
}
