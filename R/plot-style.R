# The one look: colours, theme, labels and the frame of a figure over time.

# Okabe and Ito's colour-blind safe palette, with wine for its yellow, which is faint on white.
figure_colours <- c(
  blue = "#0072B2", red = "#D55E00", green = "#009E73", pink = "#CC79A7", orange = "#E69F00",
  sky = "#56B4E9", black = "#000000", wine = "#882255"
)

figure_theme <- function() {
  ggplot2::theme_bw(base_size = 11) + ggplot2::theme(
    panel.grid.minor = ggplot2::element_blank(),
    panel.grid.major = ggplot2::element_line(colour = "grey94"),
    panel.border = ggplot2::element_rect(colour = "grey75", fill = NA),
    axis.ticks = ggplot2::element_line(colour = "grey75"),
    strip.background = ggplot2::element_blank(),
    strip.text = ggplot2::element_text(face = "bold", hjust = 0),
    plot.title = ggplot2::element_text(face = "bold", size = 12),
    plot.subtitle = ggplot2::element_text(size = 10),
    plot.caption = ggplot2::element_text(hjust = 0, colour = "grey30"),
    # Room for a date at the very end of the axis.
    plot.margin = ggplot2::margin(6, 20, 6, 6),
    legend.margin = ggplot2::margin(), legend.box.spacing = ggplot2::unit(6, "pt"),
    plot.title.position = "plot", plot.caption.position = "plot", legend.position = "bottom"
  )
}

#' @param y,subtitle Strings.
#' @param notes Character: sentences for the caption.
#' @noRd
figure_labels <- function(y, subtitle, notes = NULL, x = NULL) {
  ggplot2::labs(x = x, y = y, subtitle = wrap_label(subtitle), caption = wrap_label(notes, 100))
}

#' @param width Integer: about how many characters fit across seven inches.
#' @noRd
wrap_label <- function(text, width = 90) {
  if (length(text) > 0) paste(strwrap(text, width), collapse = "\n")
}

band_name <- function(level, ending = "") {
  paste0(signif(100 * level, 6), "% interval", ending)
}

axis_numbers <- function(x) {
  format(x, big.mark = ",", trim = TRUE, scientific = 6)
}

band_label <- function(level) {
  percent <- paste0(signif(100 * sort(unique(level)), 6), "%", collapse = " and ")
  paste("median with", percent, if (length(unique(level)) > 1) "bands" else "band")
}

in_order <- function(x) {
  factor(x, unique(x))
}

reference_line <- function(y) {
  ggplot2::geom_hline(yintercept = y, colour = "grey45", linewidth = 0.3)
}

#' An empty figure over time, with its panels and interventions
#' @param table Data frame of `time`, from `plot_times()`, and optionally `series` and the factor
#'   `panel`.
#' @param starts From `interventions()`.
#' @param scales String, as in `ggplot2::facet_wrap()`.
#' @param columns Integer: of panels. By default one for up to three panels, else about a square.
#' @noRd
time_frame <- function(table, starts, scales = "free_y", columns = NULL) {
  count <- nlevels(table[["panel"]])
  columns <- columns %||% if (count <= 3) 1 else ceiling(sqrt(count))
  ggplot2::ggplot(table, aes(x = .data$time)) + list(
    # Keeps the times and panels at which every value is missing.
    ggplot2::geom_blank(),
    if (!is.null(table[["panel"]])) {
      titles <- ggplot2::as_labeller(function(title) panel_titles(title, columns))
      ggplot2::facet_wrap("panel", ncol = columns, scales = scales, labeller = titles)
    },
    if (!is.null(starts)) intervention_lines(table, starts),
    time_scale(table$time, c(5, 3, 2)[min(columns, 3)]), figure_theme(),
    if (columns > 3) ggplot2::theme(strip.text = ggplot2::element_text(size = 8)),
    ggplot2::scale_y_continuous(n.breaks = if (count > 2) 4 else 5, labels = axis_numbers),
    ggplot2::guides(x = ggplot2::guide_axis(check.overlap = TRUE))
  )
}

#' Titles wrapped to the width of a panel. A word that is wider still is cut in the middle.
#' @noRd
panel_titles <- function(titles, columns) {
  width <- if (columns == 1) 70 else 60 %/% columns
  vapply(titles, function(title) {
    paste(shorten(strwrap(title, width), width + 2), collapse = "\n")
  }, "", USE.NAMES = FALSE)
}

#' A panel of a treated series gets its own intervention, and that of any other the first
#' @param legend String: the lines' name in a legend, or `NULL` for none.
#' @noRd
intervention_lines <- function(table, starts, legend = NULL) {
  if (all(c("panel", "series") %in% names(table))) {
    panels <- table[!duplicated(table$panel), ]
    own <- match(panels$series, starts$series, nomatch = 1L)
    marks <- new_table(panel = panels$panel, time = plot_times(starts$time)[own])
  } else {
    marks <- new_table(time = unique(plot_times(starts$time)))
  }
  list(
    ggplot2::geom_vline(
      aes(xintercept = .data$time, linetype = legend %||% ""), marks,
      colour = "grey35"
    ),
    ggplot2::scale_linetype_manual(
      NULL,
      values = 2, guide = if (is.null(legend)) "none" else "legend"
    )
  )
}
