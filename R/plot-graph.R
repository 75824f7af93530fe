#' Plot a parental graph, or the pattern that it implies
#'
#' Arrows run from parent to child. Two series that are each other's parent are
#' joined by an orange line with two heads. The layout draws no random numbers.
#'
#' @param object A [parental_graph()] or a [graph_structure()].
#' @param series Names of series, to draw only these and their parents. A graph
#'   of more than 30 series is cut down in this way by default.
#' @param type `"precision"` for the entries of the joint precision matrix that
#'   are not zero, or `"graph"`.
#' @param ... `series`, for `type = "graph"`. Otherwise unused.
#' @return A ggplot.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' graph <- parental_graph(list(DEU = c("BEL", "USA"), BEL = "DEU", NLD = "DEU"))
#' plot(graph)
#' plot(graph_structure(graph))
#' @export
autoplot.parental_graph <- function(object, series = NULL, ...) {
  check_no_dots(...)
  parents <- as.list(object)
  if (length(parents) == 0) stop_sgdlm("The graph has no series to draw.")
  children <- shown_children(parents, series)
  nodes <- intersect(names(parents), c(children, unlist(parents[children])))
  edges <- as.data.frame(object)
  from <- match(edges$parent, names(parents))
  to <- match(edges$child, names(parents))
  edges$mutual <- paste(from, to) %in% paste(to, from)
  edges <- edges[edges$child %in% children | (edges$mutual & edges$parent %in% children), ]
  note <- if (is.null(series) && length(children) < length(parents)) {
    sprintf(
      "Showing the parents of %d of %d series; choose with `series`.",
      length(children), length(parents)
    )
  }
  graph_figure(nodes, edges) + figure_labels(NULL, paste0(
    "Arrows run from parent to child", if (any(edges$mutual)) "; orange ones run both ways"
  ), note)
}

#' @rdname autoplot.parental_graph
#' @export
autoplot.graph_structure <- function(object, type = c("precision", "graph"), ...) {
  check_object(object, "graph_structure", "object")
  if (check_choice(type, c("precision", "graph"), "type") == "graph") {
    children <- object$children
    edges <- new_table(
      parent = rep(names(children), lengths(children)), child = as.character(unlist(children))
    )
    return(autoplot(parental_graph(edges, names(children)), ...))
  }
  check_no_dots(...)
  if (nrow(object$moral) == 0) stop_sgdlm("The graph has no series to draw.")
  heat_map(object$moral | diag(nrow(object$moral))) +
    figure_labels(NULL, "Entries of the precision matrix that are not zero")
}

#' The series whose parents are drawn: all, or the first whose families fit
#' @param parents Named list of character vectors.
#' @noRd
shown_children <- function(parents, series) {
  if (!is.null(series) || length(parents) <= figure_limits$nodes) {
    return(shown_names(series, names(parents), Inf))
  }
  parents <- parents[order(lengths(parents) == 0)]
  members <- unlist(Map(c, names(parents), parents), use.names = FALSE)
  sizes <- cumsum(!duplicated(members))[cumsum(lengths(parents) + 1)]
  names(parents)[seq_len(max(1, sum(sizes <= figure_limits$nodes)))]
}

#' @param nodes Character.
#' @param edges Data frame of `parent`, `child` and the flag `mutual`.
#' @noRd
graph_figure <- function(nodes, edges) {
  from <- match(edges$parent, nodes)
  to <- match(edges$child, nodes)
  place <- graph_layout(length(nodes), from, to)
  edges$from <- place[from]
  edges$to <- place[to]
  # Heads stop short of the child, so that no label covers them, however long.
  edges$head <- edges$from + 0.7 * (edges$to - edges$from)
  segments <- function(end, ...) {
    ggplot2::geom_segment(aes(
      Re(.data$from), Im(.data$from),
      xend = Re(.data[[end]]), yend = Im(.data[[end]]), colour = .data$mutual
    ), edges, ...)
  }
  colours <- c(`FALSE` = "grey45", `TRUE` = figure_colours[["red"]])
  ggplot2::ggplot(new_table(series = nodes, x = Re(place), y = Im(place))) +
    segments("to") +
    segments("head", arrow = ggplot2::arrow(20, ggplot2::unit(2.6, "mm"), type = "closed")) +
    ggplot2::geom_label(
      aes(.data$x, .data$y, label = .data$series),
      fill = "#DCECF5", size = if (length(nodes) > 20) 2.6 else 3.4
    ) +
    ggplot2::scale_colour_manual(values = colours, limits = names(colours), guide = "none") +
    ggplot2::scale_x_continuous(breaks = NULL, expand = ggplot2::expansion(0.1)) +
    ggplot2::scale_y_continuous(breaks = NULL, expand = ggplot2::expansion(0.07)) +
    figure_theme()
}
