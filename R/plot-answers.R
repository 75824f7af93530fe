#' Plot the answers to questions about a study
#'
#' * [event_study()]: the effect at each time since the intervention. Earlier
#'   times, which should show none, are in grey.
#' * [weights()][weights.sgdlm_counterfactual]: the largest weights of each
#'   treated series.
#' * [sensitivity()]: the average effect of each run, against a line at the
#'   reported one.
#' * [power_curve()]: power against the size of the effect, with the best plans in
#'   colour. Dots mark the smallest effect that has 80% power.
#'
#' @param object The table from one of those functions, or some of its rows.
#' @param series Names of the treated series to show; by default the first six.
#' @param ... Unused.
#' @return A ggplot.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' study <- counterfactual(gdp, 1990, "DEU", draws = 1000, seed = 1)
#' plot(event_study(study))
#' plot(weights(study))
#' @export
autoplot.sgdlm_event_study <- function(object, ...) {
  check_no_dots(...)
  about <- check_answer(object)
  table <- as.data.frame(object)[object$n > 0, ]
  table$period <- factor(table$event_time >= 0, c(FALSE, TRUE), c("before", "after"))
  counts <- unique(range(table$n))
  ggplot2::ggplot(table, aes(.data$event_time, .data$estimate, colour = .data$period)) +
    reference_line(0) +
    ggplot2::geom_vline(xintercept = -0.5, linetype = 2, colour = "grey35") +
    interval_marks(aes(ymin = .data$conf.low, ymax = .data$conf.high), nrow(table)) +
    ggplot2::scale_colour_manual(
      values = c(before = "grey50", after = figure_colours[["blue"]]), guide = "none"
    ) +
    ggplot2::scale_x_continuous(breaks = function(limits) unique(round(pretty(limits, 8)))) +
    ggplot2::scale_y_continuous(labels = axis_numbers) +
    figure_theme() +
    figure_labels(
      value_label(about$data, about$scale, effect = TRUE),
      paste0("Effect on ", series_subject(about$series), ", with ", band_name(about$level, "s")),
      c(
        if (any(table$event_time < 0)) "In grey: earlier times, predicted out of sample.",
        if (length(counts) > 1) sprintf("Each is a mean of %d to %d series.", counts[1], counts[2])
      ),
      x = paste0("Time since the intervention, in ", period_word(about$data), "s")
    )
}

#' @rdname autoplot.sgdlm_event_study
#' @export
autoplot.sgdlm_weights <- function(object, series = NULL, ...) {
  check_no_dots(...)
  about <- check_answer(object)
  known <- unique(object$series)
  shown <- shown_names(series, known, figure_limits$few)
  most <- if (length(shown) > 2) 8 else 20
  standardised <- standardised_weights(object)
  table <- stack_tables(lapply(shown, function(name) {
    rows <- standardised[object$series == name, ]
    utils::head(rows[order(-abs(rows$estimate)), ], most)
  }))
  table$panel <- in_order(table$series)
  estimates_figure(table, table$control) +
    ggplot2::facet_wrap("panel", ncol = min(length(shown), 2), scales = "free_y") +
    figure_labels(
      NULL, paste("What the counterfactual is made of, with", band_name(about$level, "s")),
      c(
        if (nrow(table) < sum(object$series %in% shown)) {
          sprintf("Showing the %d largest of %d weights.", most, max(table(object$series)))
        },
        omission(series, shown, known, "treated series", "series")
      ),
      x = paste(if (length(about$units) > 0) "Standardised weight" else "Weight", "of the control")
    )
}

#' @rdname autoplot.sgdlm_event_study
#' @export
autoplot.sgdlm_sensitivity <- function(object, ...) {
  check_no_dots(...)
  about <- check_answer(object)
  table <- utils::head(as.data.frame(object), figure_limits$values)
  reported <- table[table$type == "none", ]
  estimates_figure(table, table$change) +
    ggplot2::geom_vline(
      xintercept = reported$estimate, linetype = 3, colour = figure_colours[["blue"]]
    ) +
    figure_labels(
      NULL,
      paste0(
        "Average effect on ", series_subject(about$series), " with one thing changed, and ",
        band_name(about$level, "s")
      ),
      if (nrow(table) < nrow(object)) sprintf("Showing %d of %d runs.", nrow(table), nrow(object)),
      x = value_label(about$data, "original", effect = TRUE)
    )
}

#' @rdname autoplot.sgdlm_event_study
#' @export
autoplot.sgdlm_power <- function(object, ...) {
  check_no_dots(...)
  about <- check_answer(object)
  table <- as.data.frame(object)
  sets <- unique(table$treated[order(table$rank)])
  coloured <- utils::head(sets, figure_limits$few)
  table$panel <- in_order(paste("Treated for", vapply(table$h, counted, "", about$period)))
  front <- table[table$treated %in% coloured, ]
  marks <- front[!duplicated(front[c("treated", "h")]), ]
  marks <- marks[which(marks$mde >= min(table$effect) & marks$mde <= max(table$effect)), ]
  curve <- if (length(unique(table$effect)) > 1) ggplot2::geom_line else ggplot2::geom_point
  ggplot2::ggplot(front, aes(.data$effect, .data$power, group = .data$treated)) +
    reference_line(wanted_power) +
    curve(data = table[!table$treated %in% coloured, ], colour = "grey75") +
    curve(aes(colour = .data$treated)) +
    ggplot2::geom_point(aes(.data$mde, wanted_power, colour = .data$treated), marks, size = 2) +
    key_colours(coloured) +
    ggplot2::facet_wrap("panel") +
    ggplot2::scale_x_continuous(labels = format_percent) +
    ggplot2::scale_y_continuous(labels = format_percent, limits = 0:1, breaks = 0:5 / 5) +
    figure_theme() +
    figure_labels(
      "Power", paste0("The chance that a ", 100 * about$level, "% interval finds an effect"),
      c(
        if (nrow(marks) > 0) "Dots mark the smallest effect that has 80% power.",
        grey_note(coloured, sets, "sets")
      ),
      x = "Effect, as a share of the outcome"
    )
}

#' @export
plot.sgdlm_event_study <- function(x, ...) draw_figure(x, ...)

#' @export
plot.sgdlm_weights <- plot.sgdlm_event_study

#' @export
plot.sgdlm_sensitivity <- plot.sgdlm_event_study

#' @export
plot.sgdlm_power <- plot.sgdlm_event_study

check_answer <- function(object) {
  if (nrow(object) == 0) stop_sgdlm("`object` has no rows to plot.")
  about_answer(object) %||% stop_sgdlm("`object` has lost columns that its plot needs.")
}

#' Points with their intervals, finer when there are many
#' @noRd
interval_marks <- function(mapping, count, ...) {
  size <- min(1, 40 / count)
  list(
    ggplot2::geom_linerange(mapping, linewidth = 0.2 + 0.5 * size, na.rm = TRUE, ...),
    ggplot2::geom_point(size = 0.5 + 1.5 * size, na.rm = TRUE, ...)
  )
}

#' Estimates and intervals, one under another in the order of the table
#' @param labels Character: each row's name. They may repeat between panels.
#' @noRd
estimates_figure <- function(table, labels) {
  table$place <- factor(seq_along(labels), rev(seq_along(labels)))
  ggplot2::ggplot(table, aes(.data$estimate, .data$place)) +
    ggplot2::geom_vline(xintercept = 0, colour = "grey45", linewidth = 0.3) +
    interval_marks(
      aes(xmin = .data$conf.low, xmax = .data$conf.high), nrow(table),
      colour = figure_colours[["blue"]]
    ) +
    ggplot2::scale_y_discrete(labels = stats::setNames(shorten(labels, 30), seq_along(labels))) +
    ggplot2::scale_x_continuous(labels = axis_numbers) +
    figure_theme()
}
