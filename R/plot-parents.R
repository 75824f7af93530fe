# The figures of a graph that changes.

parents_figure <- function(x, ..., series = NULL, model = NULL, analysis = "cfm") {
  spells <- call_table(graph_changes, x, model = model, analysis = analysis, ...)
  changes <- rowsum(spells$added + spells$dropped, spells$child)
  known <- by_peak(spells$child, changes[spells$child, ])
  edges <- cumsum(tabulate(match(unique(spells[c("child", "parent")])$child, known)))
  offered <- if (is.null(series)) known else preferred_series(x)
  shown <- shown_names(series, offered, max(1, sum(edges <= figure_limits$values)))
  spells <- spells[order(match(spells$child, shown), spells$from, na.last = NA), ]
  if (nrow(spells) == 0) stop_sgdlm("There are no parents to draw.")
  ends <- plot_times(c(spells$from, spells$to), as_fit(x)$data$index)
  bars <- new_table(
    time = ends, spell = seq_len(nrow(spells)), child = in_order(spells$child),
    parent = factor(spells$parent, rev(unique(spells$parent)))
  )
  ggplot2::ggplot(bars, aes(.data$time, .data$parent, group = .data$spell)) +
    ggplot2::geom_line(colour = figure_colours[["blue"]], linewidth = 2.5) +
    ggplot2::geom_point(colour = figure_colours[["blue"]], shape = 15, size = 2) +
    ggplot2::facet_grid(child ~ ., scales = "free_y", space = "free_y") +
    time_scale(ends, 5) +
    figure_theme() +
    ggplot2::theme(strip.text.y = ggplot2::element_text(angle = 0)) +
    figure_labels(
      "Parent", "When each series on the right had each parent",
      c(model_note(x, model, analysis), omission(series, shown, known, "children", "series"))
    )
}

#' The terms of `coef()`, with the parents that were dropped before the last time
#' @noRd
terms_ever <- function(x, analysis) {
  terms <- stats::coef(x, analysis = analysis)
  terms$inclusion <- terms[["inclusion"]] %||% rep(1, nrow(terms))
  spells <- graph_changes(x, analysis = analysis)
  gone <- spells[spells$dropped, ]
  terms <- rbind(
    as.data.frame(terms)[c("series", "term", "inclusion")],
    new_table(series = gone$child, term = gone$parent, inclusion = 0.5)
  )
  terms[!duplicated(terms[c("series", "term")]), ]
}

#' The graph of one model at one time
#' @noRd
graph_at <- function(x, time, model, analysis) {
  terms <- stats::coef(as_fit(x, model, analysis), time)
  edges <- terms[terms$kind == "parent", ]
  parental_graph(new_table(parent = edges$term, child = edges$series), series_names(as_fit(x)))
}
