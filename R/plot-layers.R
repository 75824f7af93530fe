# The three kinds of figure that the others are made from: bands, lines and heat maps.

#' Split lines at their missing values, so that no gap is drawn over
#' @param table Data frame, with each line's rows in order of time.
#' @param y String: the column that may be missing.
#' @param line Vector: which line each row belongs to.
#' @return A list of two data frames: `runs` of two or more values, with their number `run`, and
#'   `lone` values, which a line would not show.
#' @noRd
split_runs <- function(table, y, line) {
  line <- rep_len(match(line, unique(line)), nrow(table))
  table <- table[order(line), ]
  seen <- is.finite(table[[y]])
  table$run <- cumsum(!seen | !duplicated(sort(line)))
  table <- table[seen, ]
  lone <- tabulate(table$run)[table$run] == 1
  list(runs = table[!lone, ], lone = table[lone, ])
}

#' Medians and bands over time
#' @param table Data frame of `time`, `estimate`, `conf.low`, `conf.high`, and optionally `level`
#'   and `series`.
#' @param panel Character: each row's panel.
#' @param starts From `interventions()`.
#' @param reference Number: where to draw a horizontal line, or `NULL`.
#' @noRd
band_figure <- function(table, panel, starts = NULL, reference = NULL) {
  table$time <- plot_times(table$time)
  table$panel <- in_order(panel)
  time_frame(table, starts) + list(if (!is.null(reference)) reference_line(reference)) +
    band_layers(table)
}

band_layers <- function(table) {
  level <- table[["level"]] %||% rep(1, nrow(table))
  bands <- split_runs(table, "estimate", paste(as.integer(table$panel), level))
  medians <- table[level == level[1], ]
  range <- aes(ymin = .data$conf.low, ymax = .data$conf.high, group = .data$run)
  blue <- figure_colours[["blue"]]
  c(
    ggplot2::geom_ribbon(range, bands$runs, fill = blue, alpha = 0.22),
    ggplot2::geom_linerange(range, bands$lone, colour = blue, alpha = 0.22, linewidth = 4),
    line_layers(medians, "estimate", medians$panel, colour = blue, width = 0.6)
  )
}

#' @inheritParams split_runs
#' @param colour String, or `NULL` to colour by the column `key`.
#' @noRd
line_layers <- function(table, y, line, colour = NULL, width = 0.4) {
  parts <- split_runs(table, y, line)
  mapping <- aes(y = .data[[y]], group = .data$run, colour = .data$key)
  fixed <- if (!is.null(colour)) list(colour = colour)
  if (!is.null(colour)) mapping$colour <- NULL
  list(
    rlang::exec(ggplot2::geom_line, mapping, parts$runs, linewidth = width, !!!fixed),
    rlang::exec(
      ggplot2::geom_point, mapping, parts$lone,
      size = 2.5 * width, show.legend = if (nrow(parts$runs) > 0) FALSE else NA, !!!fixed
    )
  )
}

#' Blank a series' first estimates, while they are too vague to share an axis with the rest
#' @param table One series' rows, in order of time.
#' @param most Number: how many rows may be blanked.
#' @noRd
without_first_guesses <- function(table, most = nrow(table) / 2) {
  width <- table$conf.high - table$conf.low
  early <- seq_along(width) <= most
  vague <- which(early & width > 2 * max(0, width[!early], na.rm = TRUE))
  table[seq_len(max(0, vague)), c("estimate", "conf.low", "conf.high")] <- NA
  table
}

#' Crosses at the column `observed` of a `band_figure()`
#' @noRd
outcome_crosses <- function(figure) {
  seen <- figure$data[!is.na(figure$data$observed), ]
  crowded <- nrow(seen) > 300
  figure + ggplot2::geom_point(
    aes(y = .data$observed), seen,
    shape = 4, size = if (crowded) 0.6 else 1.6, stroke = if (crowded) 0.3 else 0.6
  )
}

#' Lines over time, some in colour and the rest in grey
#' @param table Data frame of `time`, `value`, `key`, and optionally `panel`.
#' @param coloured Character: the keys to colour.
#' @param line Vector: each row's line within its panel.
#' @param width Number: that of the coloured lines.
#' @inheritParams time_frame
#' @noRd
line_figure <- function(table, coloured, starts = NULL, line = table$key, scales = "fixed",
                        width = if (length(unique(table$time)) > 200) 0.35 else 0.9) {
  line <- paste(match(line, line), table[["panel"]])
  table$time <- plot_times(table$time)
  if (!is.null(table[["panel"]])) table$panel <- in_order(table$panel)
  front <- table$key %in% coloured
  time_frame(table, starts, scales) +
    line_layers(table[!front, ], "value", line[!front], "grey65") +
    line_layers(table[front, ], "value", line[front], width = width) +
    list(if (any(is.finite(table$value[front]))) key_colours(coloured))
}

key_colours <- function(keys) {
  # About 70 characters fit across a legend.
  labels <- if (length(keys) > 4) shorten(keys, 30) else keys
  columns <- max(1, 70 %/% (max(nchar(labels, "width")) + 5))
  rows <- ceiling(length(keys) / columns)
  ggplot2::scale_colour_manual(
    NULL,
    values = rep_len(unname(figure_colours), length(keys)), limits = keys, labels = labels,
    guide = ggplot2::guide_legend(nrow = rows, byrow = TRUE, keyheight = 0.8)
  )
}

#' A caption for the lines that a `line_figure()` leaves grey
#' @noRd
grey_note <- function(coloured, keys, noun) {
  rest <- length(unique(keys)) - length(coloured)
  if (rest > 0) paste0("In grey: ", rest, " more ", noun, ".")
}

#' A matrix as tiles, with its zeros left white
#' @param values Numeric matrix with dimnames; or a logical one, for its pattern alone.
#' @noRd
heat_map <- function(values) {
  rows <- rownames(values)
  columns <- colnames(values)
  at <- which(values != 0, arr.ind = TRUE)
  cells <- new_table(row = rows[at[, 1]], column = columns[at[, 2]], value = values[at])
  size <- max(dim(values))
  small <- size <= figure_limits$values
  ggplot2::ggplot(cells, aes(.data$column, .data$row)) +
    ggplot2::geom_tile(aes(fill = .data$value), colour = if (small) "white" else NA) +
    list(if (small && is.numeric(values)) tile_values(size)) +
    tile_colours(cells$value, small) +
    ggplot2::scale_x_discrete(
      limits = columns, breaks = tile_names(columns), labels = tile_labels
    ) +
    ggplot2::scale_y_discrete(limits = rev(rows), breaks = tile_names(rows), labels = tile_labels) +
    figure_theme() +
    ggplot2::theme(legend.position = "right") +
    ggplot2::guides(x = ggplot2::guide_axis(angle = if (sum(nchar(columns)) > 45) 90 else 0))
}

tile_values <- function(size) {
  ggplot2::geom_text(
    aes(label = formatC(.data$value, digits = 2, format = "f")),
    size = min(3.5, 44 / size)
  )
}

#' Every name, or an evenly spaced few
#' @noRd
tile_names <- function(names) {
  names[seq(1, length(names), by = ceiling(length(names) / figure_limits$names))]
}

tile_labels <- function(names) {
  shorten(names, 18)
}

#' Light under printed values and strong without them; never white, which means zero
#' @noRd
tile_colours <- function(values, small) {
  if (is.logical(values)) {
    return(ggplot2::scale_fill_manual(values = figure_colours[["blue"]], guide = "none"))
  }
  steps <- c(figure_colours[c("red", "orange")], "grey88", figure_colours[c("sky", "blue")])
  ggplot2::scale_fill_gradientn(
    name = NULL,
    colours = unname(if (small) steps[2:4] else steps), limits = c(-1, 1) * max(abs(values)),
    values = if (!small) c(0, 0.45, 0.5, 0.55, 1)
  )
}
