# A study in three panels: outcome and counterfactual, the effect, and its running total.

overview_keys <- c("Observed", "Counterfactual", "Effect")

overview_figure <- function(x, ..., series = NULL, pool = NULL, scale = "original", level = 0.9,
                            window = NULL, before = NULL) {
  starts <- interventions(x)
  chosen <- chosen_treated(x, series)
  rows <- window_rows(x, window, chosen)
  known <- series_names(x)[chosen[x$start[chosen] <= max(rows)]]
  pooled <- is_pooled(x, match(known, series_names(x)), pool) &&
    (isTRUE(pool) || length(known) > figure_limits$columns)
  shown <- if (pooled || !is.null(series)) known else utils::head(known, figure_limits$columns)
  effects <- function(type, window = NULL) {
    call_table(
      causal_effects, x,
      type = type, scale = scale, level = level, series = shown, pool = pooled, window = window, ...
    )
  }
  outcomes <- call_table(nowcasts, x, scale = scale, level = level, series = shown, ...)
  totals <- effects("cumulative", window)
  panels <- if (pooled) {
    mean_panels(outcomes, effects("pointwise"), totals)
  } else {
    lapply(shown, function(name) {
      own <- without_first_guesses(outcomes[outcomes$series == name, ])
      series_panels(own, totals[totals$series == name, ])
    })
  }
  starts <- starts[starts$series %in% shown, ]
  recent <- recent_times(unique(outcomes$time), starts$time[1], before)
  table <- stack_panels(panels, recent$from)
  notes <- c(
    omission(series, shown, known, "treated series", "series"), if (pooled) mean_note(starts),
    recent$note, if (!is.null(window)) "Totals and averages cover the shaded times."
  )
  titles <- if (length(panels) == 1) {
    as_given <- check_scale(scale) == "original" || x$data$transform == "none"
    overview_titles(
      effects("average", window), if (as_given) effects("relative", window),
      if (pooled) paste("the mean of", length(shown), "treated series") else shown,
      format_period(x, rows), level
    )
  }
  draw_overview(table, starts, level, if (!is.null(window)) range(totals$time)) +
    figure_labels(value_label(x$data, scale), NULL, notes) + titles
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
  if (length(unique(starts$time)) > 1) {
    "In the panels, a series that is not yet treated counts as having no effect."
  }
}

#' Blank the first nowcasts, while they are too vague to share an axis with the rest
#' @param outcomes One series' rows of `nowcasts()`.
#' @noRd
without_first_guesses <- function(outcomes) {
  width <- outcomes$conf.high - outcomes$conf.low
  early <- seq_along(width) <= sum(!outcomes$treated) / 2
  vague <- which(early & width > 2 * max(0, width[!early], na.rm = TRUE))
  outcomes[seq_len(max(0, vague)), c("estimate", "conf.low", "conf.high")] <- NA
  outcomes
}

#' How much of the time before the intervention to draw
#' @param times All times, in order.
#' @param before The user's count, or `NULL` for as many as leave the later times legible.
#' @return A list: the first time shown, `from`, and a `note` if earlier ones were left out unasked.
#' @noRd
recent_times <- function(times, start, before) {
  earlier <- sum(times < start)
  usual <- max(60, 4 * (length(times) - earlier))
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
#' @noRd
stack_panels <- function(panels, from) {
  titles <- if (length(panels) == 1) {
    c(
      "Observed, and expected without the intervention", "Effect: observed less counterfactual",
      "Running total of the effect"
    )
  } else {
    c("outcome", "effect", "running total")
  }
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

#' @param window The first and last time to shade, or `NULL`.
#' @noRd
draw_overview <- function(table, starts, level, window) {
  colours <- stats::setNames(figure_colours[c("black", "blue", "red")], overview_keys)
  outcomes <- table[table$key == overview_keys[2], ]
  outcomes$key <- overview_keys[1]
  zeros <- unique(table[table$key == overview_keys[3], "panel", drop = FALSE])
  bands <- split_runs(table, "conf.low", table$panel)
  band <- aes(
    ymin = .data$conf.low, ymax = .data$conf.high, group = .data$run, alpha = band_name(level)
  )
  width <- if (length(unique(table$time)) > 150) 0.4 else 0.65
  time_frame(table, NULL, columns = nlevels(table$panel) / 3) + list(
    if (!is.null(window)) shaded_times(window),
    ggplot2::geom_hline(aes(yintercept = 0), zeros, colour = "grey45", linewidth = 0.3),
    intervention_lines(table, starts, "Intervention"),
    ggplot2::geom_ribbon(utils::modifyList(band, aes(fill = .data$key)), bands$runs),
    ggplot2::geom_linerange(
      utils::modifyList(band, aes(colour = .data$key)), bands$lone,
      linewidth = 2, show.legend = FALSE
    ),
    line_layers(table, "estimate", table$panel, width = width),
    line_layers(outcomes, "observed", outcomes$panel, width = width),
    ggplot2::scale_colour_manual(NULL, values = colours, limits = overview_keys),
    ggplot2::scale_fill_manual(values = colours, guide = "none"),
    ggplot2::scale_alpha_manual(NULL, values = 0.22),
    ggplot2::guides(
      colour = ggplot2::guide_legend(order = 1),
      alpha = ggplot2::guide_legend(order = 2, override.aes = list(fill = "grey20"))
    )
  )
}

shaded_times <- function(window) {
  ggplot2::annotate(
    "rect",
    xmin = window[1], xmax = window[2], ymin = -Inf, ymax = Inf, alpha = 0.1, colour = "grey80"
  )
}

#' The verdict and the figures of the summary
#' @param average,relative Tables of `causal_effects()`; the second may be `NULL`.
#' @noRd
overview_titles <- function(average, relative, subject, period, level) {
  average <- average[nrow(average), ]
  if (is.na(average$estimate)) {
    return(ggplot2::labs(title = paste0("No outcome of ", subject, " was observed, ", period)))
  }
  relative <- stats::na.omit(relative$estimate[nrow(relative)])
  ggplot2::labs(
    title = wrap_label(format_verdict(average, subject), 70),
    subtitle = wrap_label(paste0(
      "Average effect, ", period, ": ", format_effect(average, level),
      if (length(relative) > 0) paste(", or", format_percent(relative))
    ))
  )
}
