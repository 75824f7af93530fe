# Draws the table that a study's overview has built.

overview_keys <- c("Observed", "Counterfactual", "Effect")

#' @param table From `stack_panels()`.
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
    if (nlevels(table$panel) == 3) stacked_panels(),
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

#' Panel titles as the titles of their axes, and more height for the first panel
#' @noRd
stacked_panels <- function() {
  facet <- ggplot2::facet_wrap(
    "panel",
    ncol = 1, scales = "free_y", strip.position = "left", labeller = ggplot2::label_wrap_gen(17)
  )
  taller <- ggplot2::ggproto(NULL, facet, draw_panels = function(self, ...) {
    table <- ggplot2::ggproto_parent(facet, self)$draw_panels(...)
    first <- min(table$layout$t[startsWith(table$layout$name, "panel")])
    table$heights[first] <- ggplot2::unit(1.7, "null")
    table
  })
  list(taller, ggplot2::theme(
    strip.placement = "outside", strip.clip = "off", panel.spacing = ggplot2::unit(10, "pt"),
    strip.text = ggplot2::element_text(face = "plain", hjust = 0.5, size = 10)
  ))
}
